package io.isodrl.lanes;

/**
 * Samples positions at golden-ratio steps, which need no state and follow no period in the data.
 */
public final class Scatter {
  private Scatter() {}

  /** Returns one of {@code size} positions. */
  public static int position(int step, int size) {
    return (int) ((Integer.toUnsignedLong(step * 0x9e3779b9) * size) >>> 32);
  }
}
