package io.isodrl.files.cell;

import java.util.stream.LongStream;

/** Reads the decimal digits at the start of {@linkplain Bytes#eight eight bytes}, all at once. */
final class Digits {
  private static final long[] POWERS =
      LongStream.iterate(1, p -> 10 * p).limit(Long.BYTES + 1).toArray();

  private Digits() {}

  /**
   * Counts them. A byte is a digit if taking '0' from it borrows nothing, and adding 0x46 does not
   * reach 0x80.
   */
  static int count(long eight) {
    long others =
        ((eight - 0x3030303030303030L) | (eight + 0x4646464646464646L)) & 0x8080808080808080L;
    return Long.numberOfTrailingZeros(others) >>> 3;
  }

  /**
   * Returns a number with so many of them written after it. Neighbours are joined into pairs, those
   * into fours, and those into one.
   */
  static long append(long number, long eight, int count) {
    // The bytes past the count are shifted out, in two steps since one cannot shift by 64.
    long digits = (eight << (32 - 4 * count) << (32 - 4 * count)) & 0x0f0f0f0f0f0f0f0fL;
    long pairs = ((digits * (1 + (10 << 8))) >>> 8) & 0x00ff00ff00ff00ffL;
    long fours = ((pairs * (1 + (100 << 16))) >>> 16) & 0x0000ffff0000ffffL;
    return number * POWERS[count] + ((fours * (1 + (10_000L << 32))) >>> 32);
  }
}
