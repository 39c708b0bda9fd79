package io.isodrl.files.cell;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at text eight bytes at a time. */
public final class Bytes {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  private Bytes() {}

  /** Returns the bytes from a place on, with the first as the lowest. */
  public static long eight(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  /**
   * Returns the place of the next byte that is {@code wanted}, CR or LF. There must be one, and
   * seven more bytes after it.
   */
  public static int next(byte[] bytes, int from, byte wanted) {
    for (int at = from; ; at += Long.BYTES) {
      long eight = eight(bytes, at);
      long found =
          zeros(eight ^ (ONES * wanted))
              | zeros(eight ^ (ONES * '\n'))
              | zeros(eight ^ (ONES * '\r'));
      if (found != 0) {
        return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
    }
  }

  /** Returns how many of an array's first bytes are LF. */
  public static int countLineFeeds(byte[] bytes, int length) {
    long low = ~(ONES << 7);
    int count = 0;
    int at = 0;
    for (; at + Long.BYTES <= length; at += Long.BYTES) {
      long differs = eight(bytes, at) ^ (ONES * '\n');
      // Adding to a byte's low seven bits sets its top one unless all are zero, and carries no
      // further.
      count += Long.bitCount(~(((differs & low) + low) | differs | low));
    }
    for (; at < length; at++) {
      count += bytes[at] == '\n' ? 1 : 0;
    }
    return count;
  }

  /** Sets the top bit of the lowest byte that is zero, and of none below it. */
  private static long zeros(long eight) {
    return (eight - ONES) & ~eight & (ONES << 7);
  }
}
