package io.isodrl.arrays;

/** Allows for numbers that have been stored in single precision, where 0.3 becomes 0.30000001. */
public final class Float32 {
  /** Two steps, since a number may have been rounded once in binary and once as text. */
  public static final double ROUNDING = 0x1p-22;

  private Float32() {}

  /** Returns whether a value is within a range, or outside it by no more than such rounding. */
  public static boolean isWithin(double value, double low, double high) {
    return value >= low - ROUNDING * Math.abs(low) && value <= high + ROUNDING * Math.abs(high);
  }
}
