package io.isodrl.files.sheet;

import io.isodrl.files.source.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Goes through a workbook's XML before its reader does, which checks no checksum and sets no limit.
 * It counts bytes as they expand, since the sizes that a zip states may be false.
 */
final class Archive {
  /** A spreadsheet's cell holds 32,767 characters, each of which may be escaped. */
  private static final int MAX_RUN = 1 << 20;

  private final byte[] buffer = new byte[1 << 16];
  private long allowance;
  private int run;
  private int depth;
  private byte previous;

  private Archive(long allowance) {
    this.allowance = allowance;
  }

  static void check(Path path) throws IOException {
    Archive archive = new Archive(Math.max(Limits.FREE_PART, Limits.EXPANSION * Files.size(path)));
    try (ZipFile zip = new ZipFile(path.toFile())) {
      if (zip.stream().noneMatch(entry -> entry.getName().endsWith("workbook.xml"))) {
        throw new Limits.Exceeded(
            "this is a zip archive, and not an xlsx workbook. Unpack it, or save it as xlsx or"
                + " CSV");
      }
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          archive.scan(in, entry.getName().endsWith(".xml") || entry.getName().endsWith(".rels"));
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new IOException("a part fails its checksum");
          }
        }
      }
    }
  }

  private void scan(InputStream in, boolean isXml) throws IOException {
    run = 0;
    depth = 0;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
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
        follow(buffer[i]);
      }
    }
  }

  /** Follows the tags closely enough to know their depth, and the length of what is between. */
  private void follow(byte next) throws IOException {
    if (previous == '<') {
      depth += next == '/' ? -1 : next == '?' || next == '!' ? 0 : 1;
    } else if (previous == '/' && next == '>') {
      depth--;
    }
    run = next == '<' ? 0 : run + 1;
    previous = next;
    if (run > MAX_RUN) {
      throw Limits.longCell(MAX_RUN);
    }
    if (depth > Limits.NESTING) {
      throw Limits.deepNesting();
    }
  }
}
