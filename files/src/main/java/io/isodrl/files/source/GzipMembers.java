package io.isodrl.files.source;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Expands gzip data, and accounts for every byte of it. The JDK's stream takes whatever follows a
 * member for the end of the file unless it is a whole header, and so loses the rest without a word.
 * Here only zeros may stand between members, as tapes and block devices leave them.
 */
public final class GzipMembers extends InputStream {
  private static final int BUFFER = 1 << 16;
  private static final int TRAILER = 8;

  private final InputStream packed;
  private final LongSupplier packedBytes;
  private @Nullable InputStream member;
  private long count;

  GzipMembers(InputStream packed, LongSupplier packedBytes) {
    this.packed = new BufferedInputStream(packed, BUFFER);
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
    } catch (EOFException | ZipException e) {
      throw new IOException("the compressed data is damaged or cut short", e);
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
    while (member != null || skipZeros()) {
      member = member == null ? new Member() : member;
      int read = member.read(bytes, from, length);
      if (read >= 0) {
        return read;
      }
      member.close();
      member = null;
    }
    return -1;
  }

  /** Closing it gives back the bytes that it has read past its end. */
  private final class Member extends GZIPInputStream {
    Member() throws IOException {
      super(packed, BUFFER);
    }

    @Override
    protected void fill() throws IOException {
      packed.mark(3 * BUFFER);
      super.fill();
    }

    @Override
    public void close() throws IOException {
      packed.reset();
      packed.skipNBytes(len - inf.getRemaining() + TRAILER);
      inf.end();
    }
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
