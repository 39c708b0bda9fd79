package io.isodrl.files.source;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Expands gzip data, and accounts for every byte of it. The JDK's stream takes whatever follows a
 * member for the end of the file unless it is a whole header, and so loses the rest without a word.
 * Here only zeros may stand between members, as tapes and block devices leave them.
 */
final class GzipMembers extends InputStream {
  private final InputStream packed;
  private final LongSupplier packedBytes;
  private @Nullable InputStream member;
  private long count;

  GzipMembers(InputStream packed, LongSupplier packedBytes) {
    this.packed = new BufferedInputStream(packed, 1 << 16);
    this.packedBytes = packedBytes;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    int read;
    try {
      read = expand(bytes, from, length);
    } catch (EOFException e) {
      throw new IOException("the compressed data is damaged: it is cut short", e);
    } catch (IOException e) {
      throw new IOException("the compressed data is damaged", e);
    }
    count += Math.max(0, read);
    if (count > Limits.FREE_EXPANSION && count / Limits.EXPANSION > packedBytes.getAsLong()) {
      throw new IOException(
          "it expands more than "
              + Limits.EXPANSION
              + " times. If that is intended, pipe it through gunzip");
    }
    return read;
  }

  private int expand(byte[] bytes, int from, int length) throws IOException {
    int read = member == null ? -1 : member.read(bytes, from, length);
    while (read < 0 && skipZeros()) {
      member = new GzipCompressorInputStream(packed);
      read = member.read(bytes, from, length);
    }
    return read;
  }

  /** Returns whether anything but zeros is left. */
  private boolean skipZeros() throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0);
    if (next > 0) {
      packed.reset();
    }
    return next > 0;
  }

  @Override
  public void close() throws IOException {
    packed.close();
  }
}
