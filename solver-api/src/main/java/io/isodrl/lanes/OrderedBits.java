package io.isodrl.lanes;

/** Doubles as longs in the same order, which can be bucketed, and compared without a branch. */
public final class OrderedBits {
  private OrderedBits() {}

  /** Takes any double but NaN. Both zeros give the same long. */
  public static long of(double value) {
    long bits = Double.doubleToRawLongBits(value + 0.0);
    return bits ^ ((bits >> 63) >>> 1);
  }

  /**
   * Returns all ones if {@code a <= b}, and else 0. The compiler would make a jump of that test,
   * which in a search goes wrong half the time. The last term mends a difference that overflows
   * (Warren, Hacker's Delight, section 2-12).
   */
  public static int maskIfAtMost(long a, long b) {
    long difference = b - a;
    return (int) (~(difference ^ ((b ^ a) & (difference ^ b))) >> 63);
  }
}
