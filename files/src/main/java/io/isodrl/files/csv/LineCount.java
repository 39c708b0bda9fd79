package io.isodrl.files.csv;

import io.isodrl.files.cell.Bytes;
import io.isodrl.threads.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts a large file's lines in advance. That takes less time than it saves: each column is then
 * one array from the start, where it would have grown in blocks and been copied, in twice the
 * memory.
 */
final class LineCount {
  private static final long LARGE = 1 << 24;
  private static final int PARTS = 16;
  private static final int BUFFER = 1 << 16;

  private LineCount() {}

  /**
   * Returns the number of lines, or 0 for a small file, or one whose lines are mostly too short to
   * be rows. It stops counting once it has found {@code enough}.
   */
  static long of(Path file, int cellsInRow, long enough, Workers workers) {
    long size = file.toFile().length();
    if (size < LARGE) {
      return 0;
    }
    AtomicLong found = new AtomicLong();
    int parts = (int) Math.max(PARTS, size / LARGE);
    workers.run(
        parts,
        part -> {
          if (found.get() < enough) {
            found.addAndGet(
                count(file, size * part / parts, size * (part + 1) / parts, part == parts - 1));
          }
        });
    long lines = found.get();
    return lines <= size / (2L * cellsInRow) ? lines : 0;
  }

  private static long count(Path file, long from, long to, boolean isLast) {
    byte[] buffer = new byte[BUFFER];
    long count = 0;
    try (FileChannel channel = FileChannel.open(file)) {
      int read = 0;
      for (long at = from; at < to && read >= 0; at += read) {
        read = channel.read(ByteBuffer.wrap(buffer, 0, (int) Math.min(BUFFER, to - at)), at);
        count += Bytes.countLineFeeds(buffer, read);
      }
      return count + (isLast && read > 0 && buffer[read - 1] != '\n' ? 1 : 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
