package io.isodrl.files.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.files.source.TemporaryFiles;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A workbook's table of texts, which its cells point into. The first are held in memory, and any
 * further ones in a temporary file, so that a column of long notes costs no heap.
 */
final class SharedStrings implements Closeable {
  /** With this much in the heap, a sketch still fits in 64 MB. */
  private static final long IN_MEMORY = 12 << 20;

  /** What a string costs beside its characters. */
  private static final int OVERHEAD = 48;

  private final List<String> first = new ArrayList<>();

  /** The further texts in UTF-8, and where each of them starts and ends. */
  private @Nullable RandomAccessFile texts;

  private @Nullable RandomAccessFile bounds;

  void read(XmlPart xml, TemporaryFiles temporary) throws IOException {
    long held = 0;
    while (xml.next()) {
      if (xml.is("si") && held > IN_MEMORY) {
        spill(xml, temporary.create(), temporary.create());
        return;
      }
      if (xml.is("si")) {
        first.add(xml.richText());
        held += OVERHEAD + 2L * first.get(first.size() - 1).length();
      }
    }
  }

  private void spill(XmlPart xml, Path textFile, Path boundFile) throws IOException {
    try (OutputStream out = TemporaryFiles.writeTo(textFile);
        DataOutputStream ends = new DataOutputStream(TemporaryFiles.writeTo(boundFile))) {
      long end = 0;
      ends.writeLong(end);
      do {
        if (xml.is("si")) {
          byte[] text = xml.richText().getBytes(UTF_8);
          out.write(text);
          end += text.length;
          ends.writeLong(end);
        }
      } while (xml.next());
    }
    texts = new RandomAccessFile(textFile.toFile(), "r");
    bounds = new RandomAccessFile(boundFile.toFile(), "r");
  }

  String get(int index) throws IOException {
    if (index < first.size() || texts == null || bounds == null) {
      return first.get(index);
    }
    ByteBuffer range =
        ByteBuffer.wrap(bytes(bounds, (long) Long.BYTES * (index - first.size()), 2 * Long.BYTES));
    long start = range.getLong();
    return new String(bytes(texts, start, (int) (range.getLong() - start)), UTF_8);
  }

  private static byte[] bytes(RandomAccessFile file, long start, int length) throws IOException {
    byte[] bytes = new byte[length];
    file.seek(start);
    file.readFully(bytes);
    return bytes;
  }

  @Override
  public void close() throws IOException {
    if (texts != null && bounds != null) {
      texts.close();
      bounds.close();
    }
  }
}
