package io.isodrl.engine.dual;

import io.isodrl.engine.kernel.Sums;
import org.jspecify.annotations.Nullable;

/**
 * The best weight for one point, given the dual variables of a smooth divergence.
 *
 * <p>f is scaled to f′(1) = 0 and f″(1) = 1. At u = tilt · (risk − pivot) the response is the w
 * between a floor and a cap that maximises (w − 1)u − f(w). Both limits keep sums within a double,
 * so they may be tighter than the user's, and {@link DualSolver} checks that they did no harm.
 */
interface Response {
  /** Returns w. */
  double weight(double u);

  /** Returns f(w). */
  double penalty(double weight);

  double floor();

  double cap();

  /** Returns true only if, for u in this range, w meets neither floor nor cap and |w″| ≤ 4w′. */
  default boolean isGentle(double low, double high) {
    return false;
  }

  /** Writes the {@link Sums} over the points {@code from} to {@code to} at {@code offset}. */
  void sum(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      double tilt,
      double pivot,
      double[] sums,
      int offset);
}
