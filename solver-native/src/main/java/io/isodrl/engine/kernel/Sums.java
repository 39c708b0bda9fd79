package io.isodrl.engine.kernel;

/**
 * Where {@link Kernels#sumResponse} writes the sums that Newton's method needs of the weights w(u).
 * They are in terms of w − 1, which keeps a tiny shift accurate.
 */
public final class Sums {
  /** Σ p(w − 1). */
  public static final int GAIN = 0;

  /** Σ p(w − 1)u. */
  public static final int WORK = 1;

  /** Σ p f(w). */
  public static final int PENALTY = 2;

  /** Σ p w′, where w′ is the derivative in u: zero at the floor and at the cap. */
  public static final int SLOPE = 3;

  /** Σ p w′u. */
  public static final int SLOPE_U = 4;

  /** Σ p w′u². */
  public static final int SLOPE_UU = 5;

  public static final int COUNT = 6;

  private Sums() {}

  /** Adds one point's terms to the sums at {@code offset}. */
  public static void add(
      double mass, double u, double gain, double penalty, double slope, double[] sums, int offset) {
    sums[offset + GAIN] += mass * gain;
    sums[offset + WORK] += mass * gain * u;
    sums[offset + PENALTY] += mass * penalty;
    sums[offset + SLOPE] += mass * slope;
    sums[offset + SLOPE_U] += mass * slope * u;
    sums[offset + SLOPE_UU] += mass * slope * u * u;
  }
}
