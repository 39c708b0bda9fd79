package io.isodrl.files.sheet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.isodrl.files.message.Unreadable;
import io.isodrl.files.source.Limits;
import io.isodrl.threads.Workers;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Goes through a workbook's part before it is parsed, for its checksum and the limits. It counts
 * bytes as they expand, since the sizes that a zip states may be false.
 */
final class ZipCheck {
  /** A spreadsheet's cell holds 32,767 characters, each of which may be escaped. */
  static final int MAX_RUN = 1 << 20;

  /** The last eight letters of the tag mergeCell. */
  private static final long MERGE_TAG = ByteBuffer.wrap("ergeCell".getBytes(US_ASCII)).getLong();

  private final byte[] buffer = new byte[1 << 16];
  private long allowance;

  ZipCheck(long size) {
    allowance = Math.max(Limits.FREE_PART, Limits.EXPANSION * size);
  }

  /** Returns whether the part may merge cells, which only a pass of its own can list. */
  boolean check(ZipFile zip, ZipEntry part) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
      boolean mayMerge = scan(in);
      if (in.getChecksum().getValue() == part.getCrc()) {
        return mayMerge;
      }
    } catch (ZipException | EOFException e) {
      throw Unreadable.damaged("a part cannot be expanded");
    }
    throw Unreadable.damaged("a part fails its checksum");
  }

  private boolean scan(InputStream in) throws IOException {
    boolean mayMerge = false;
    int run = 0;
    long recent = 0;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      Workers.checkInterrupt();
      allowance -= read;
      if (allowance < 0) {
        throw new Unreadable(
            "it expands more than "
                + Limits.EXPANSION
                + " times, to over "
                + (Limits.FREE_PART >> 20)
                + " MB");
      }
      for (int i = 0; i < read; i++) {
        run = buffer[i] == '<' ? 0 : run + 1;
        // In UTF-16, every other byte of a tag is zero.
        recent = buffer[i] == 0 ? recent : (recent << 8) | Byte.toUnsignedInt(buffer[i]);
        mayMerge |= recent == MERGE_TAG;
        if (run > MAX_RUN) {
          throw Limits.longCell(MAX_RUN);
        }
      }
    }
    return mayMerge;
  }
}
