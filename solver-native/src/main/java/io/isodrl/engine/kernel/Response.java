package io.isodrl.engine.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The best weight for one point, given the dual variables of a smooth divergence.
 *
 * <p>f is scaled to f′(1) = 0 and f″(1) = 1. At u = tilt · (risk − pivot) the response is the w
 * between 0 and the cap that maximises (w − 1)u − f(w). The constants name the sums over the points
 * that Newton's method needs. They are in terms of w − 1, which keeps a tiny shift accurate.
 */
public interface Response {
  /** Σ p(w − 1). */
  int GAIN = 0;

  /** Σ p(w − 1)u. */
  int WORK = 1;

  /** Σ p f(w). */
  int PENALTY = 2;

  /** Σ p w′, where w′ is the derivative in u: zero at the floor and at the cap. */
  int SLOPE = 3;

  /** Σ p w′u. */
  int SLOPE_U = 4;

  /** Σ p w′u². */
  int SLOPE_UU = 5;

  int SUMS = 6;

  /** Returns w. */
  double weight(double u);

  /** Returns f(w). */
  double penalty(double weight);

  /** Returns the cap in force, which may be below the one asked for so that no sum overflows. */
  double cap();

  /** Returns true only if, for u in this range, w meets neither floor nor cap and |w″| ≤ 4w′. */
  default boolean isGentle(double low, double high) {
    return false;
  }

  /** Writes the sums over the points {@code from} to {@code to} at {@code offset}. */
  void sum(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      double tilt,
      double pivot,
      double[] sums,
      int offset);

  /** Adds one point's terms to the sums at {@code offset}. */
  static void addTerms(
      double mass, double u, double gain, double penalty, double slope, double[] sums, int offset) {
    sums[offset + GAIN] += mass * gain;
    sums[offset + WORK] += mass * gain * u;
    sums[offset + PENALTY] += mass * penalty;
    sums[offset + SLOPE] += mass * slope;
    sums[offset + SLOPE_U] += mass * slope * u;
    sums[offset + SLOPE_UU] += mass * slope * u * u;
  }
}
