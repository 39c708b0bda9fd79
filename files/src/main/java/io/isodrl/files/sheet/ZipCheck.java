package io.isodrl.files.sheet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.isodrl.files.source.Limits;
import io.isodrl.threads.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Goes through a workbook's parts before they are parsed, for their checksums and the limits. It
 * counts bytes as they expand, since the sizes that a zip states may be false.
 */
final class ZipCheck {
  /** A spreadsheet's cell holds 32,767 characters, each of which may be escaped. */
  static final int MAX_RUN = 1 << 20;

  /** The last eight letters of the tag mergeCell. */
  private static final long MERGE_TAG = ByteBuffer.wrap("ergeCell".getBytes(US_ASCII)).getLong();

  /** The parts that may merge cells, which only a pass of their own can list. */
  final Set<String> mayMerge = new HashSet<>();

  private final byte[] buffer = new byte[1 << 16];
  private long allowance;

  ZipCheck(ZipFile zip, long size) throws IOException {
    allowance = Math.max(Limits.FREE_PART, Limits.EXPANSION * size);
    for (ZipEntry entry : Collections.list(zip.entries())) {
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        scan(in, entry.getName());
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw new IOException("a part fails its checksum");
        }
      }
    }
  }

  private void scan(InputStream in, String part) throws IOException {
    boolean isXml = part.endsWith(".xml") || part.endsWith(".rels");
    int run = 0;
    long recent = 0;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      Workers.checkInterrupt();
      allowance -= read;
      if (allowance < 0) {
        throw new Limits.Exceeded(
            "it expands more than "
                + Limits.EXPANSION
                + " times, to over "
                + (Limits.FREE_PART >> 20)
                + " MB");
      }
      for (int i = 0; isXml && i < read; i++) {
        run = buffer[i] == '<' ? 0 : run + 1;
        // In UTF-16, every other byte of a tag is zero.
        recent = buffer[i] == 0 ? recent : (recent << 8) | Byte.toUnsignedInt(buffer[i]);
        if (recent == MERGE_TAG) {
          mayMerge.add(part);
        }
        if (run > MAX_RUN) {
          throw Limits.longCell(MAX_RUN);
        }
      }
    }
  }
}
