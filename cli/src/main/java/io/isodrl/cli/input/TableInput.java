package io.isodrl.cli.input;

import io.isodrl.cli.command.FileNames;
import io.isodrl.files.ReadOptions;
import io.isodrl.files.TableFile;
import io.isodrl.support.terminal.Progress;
import io.isodrl.support.terminal.Terminal;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens tables for a command: "-" is standard input, and a long reading shows its progress. */
public final class TableInput implements AutoCloseable {
  /** Less is read before a bar could be seen. */
  private static final long PROGRESS_FROM = 8 << 20;

  /** A small file that can be opened twice, even if it is a pipe, whose bytes are then held. */
  public static final class Rereadable {
    private final String file;
    private final byte @Nullable [] bytes;

    public Rereadable(String file, Terminal terminal) {
      this.file = file;
      File named = new File(file);
      try {
        bytes =
            FileNames.isStandardInput(file)
                ? terminal.in().readAllBytes()
                : named.canRead() && !named.isFile() && !named.isDirectory()
                    ? readPipe(named)
                    : null;
      } catch (IOException e) {
        throw new UncheckedIOException(FileNames.shown(file) + ": it cannot be read", e);
      }
    }

    private static byte[] readPipe(File pipe) throws IOException {
      try (InputStream in = new BufferedInputStream(new FileInputStream(pipe))) {
        return in.readAllBytes();
      }
    }
  }

  private final Terminal terminal;
  private final List<TableFile> opened = new ArrayList<>();
  private @Nullable Progress progress;
  private long size;
  private long read;

  public TableInput(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Returns a table that is closed with this. */
  public TableFile open(String file, ReadOptions options) {
    boolean isPiped = FileNames.isStandardInput(file);
    size = size < 0 || isPiped || !new File(file).isFile() ? -1 : size + new File(file).length();
    ReadOptions watched = options.withProgress(this::advance);
    TableFile table =
        isPiped
            ? TableFile.open(FileNames.shown(file), terminal.in(), watched)
            : TableFile.open(Path.of(file), watched);
    opened.add(table);
    return table;
  }

  /** As {@link #open(String, ReadOptions)}. */
  public TableFile open(Rereadable input, ReadOptions options) {
    if (input.bytes == null) {
      return open(input.file, options);
    }
    TableFile table =
        TableFile.open(FileNames.shown(input.file), new ByteArrayInputStream(input.bytes), options);
    opened.add(table);
    return table;
  }

  private void advance(long bytes) {
    long kilobytes = progress == null ? 0 : read >> 10;
    read += bytes;
    if (progress == null && read > PROGRESS_FROM) {
      progress = new Progress(terminal, "reading (kB)", size >> 10);
    }
    if (progress != null) {
      progress.advance((read >> 10) - kilobytes);
    }
  }

  /** Tells the user what was skipped or assumed, once the tables have been read. */
  public void tellNotes() {
    wipeProgress();
    opened.forEach(table -> table.notes().forEach(note -> terminal.note(note.toString())));
  }

  private void wipeProgress() {
    if (progress != null) {
      progress.close();
      progress = null;
    }
  }

  @Override
  public void close() {
    wipeProgress();
    opened.forEach(TableFile::close);
  }
}
