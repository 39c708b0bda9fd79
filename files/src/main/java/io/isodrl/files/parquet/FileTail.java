package io.isodrl.files.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The bytes from a position of a file on, which other threads may be reading too. */
final class FileTail extends InputStream {
  /** The JDK copies each read through a buffer of its size, which should stay in the cache. */
  private static final int SLICE = 1 << 17;

  private final FileChannel file;
  private long position;

  FileTail(FileChannel file, long start) {
    this.file = file;
    position = start;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    int read = file.read(ByteBuffer.wrap(bytes, from, Math.min(SLICE, length)), position);
    position += Math.max(0, read);
    return read;
  }
}
