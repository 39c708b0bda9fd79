package io.isodrl.files.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The bytes between two positions of a file, which other threads may be reading too. */
final class FileRange extends InputStream {
  /** The JDK copies each read through a buffer of its size, which should stay in the cache. */
  private static final int SLICE = 1 << 17;

  private final FileChannel file;
  private final long end;
  private long position;

  FileRange(FileChannel file, long start, long end) throws IOException {
    if (start < 0 || end < start || end > file.size()) {
      throw new IOException("a part lies outside it");
    }
    this.file = file;
    this.end = end;
    position = start;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    if (position == end) {
      return length == 0 ? 0 : -1;
    }
    int read =
        file.read(
            ByteBuffer.wrap(bytes, from, (int) Math.min(Math.min(SLICE, length), end - position)),
            position);
    position += Math.max(0, read);
    return read;
  }
}
