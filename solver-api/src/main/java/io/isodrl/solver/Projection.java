package io.isodrl.solver;

/**
 * The isotonic regression π(r): the vector closest to the risks, in mass-weighted least squares,
 * that never decreases along an order.
 *
 * <p>The worst case under the order equals the unordered worst case of π(r), so one projection
 * serves any number of uncertainty sets.
 *
 * <p>A point of mass zero takes the largest fitted value among the points of positive mass at or
 * below it, or the smallest fitted value if there is none. Prediction follows the same rule.
 */
public interface Projection {
  /**
   * Wraps fitted values that a backend has computed. They are borrowed, and not checked for
   * optimality. Each prediction scans all the points.
   *
   * @throws IllegalArgumentException if the sizes differ or a value is not finite
   */
  static Projection of(Sample sample, Order order, double[] values) {
    return new ExplicitProjection(sample, order, values);
  }

  /** Returns the sample that was projected. */
  Sample sample();

  /** Returns the order that it was projected onto. */
  Order order();

  /** Returns a new array of the fitted values, in input order. */
  double[] values();

  /**
   * Returns the levels as a sample: its risks are the distinct fitted values in increasing order,
   * and its masses are their shares of the total mass.
   */
  Sample levels();

  /**
   * Returns the fitted value at a new point: one score, one index, or one coordinate a column. It
   * is never −0.0.
   *
   * @throws IllegalArgumentException if a coordinate is NaN or their number is wrong
   * @throws UnsupportedOperationException if the order has no coordinates, as with {@link
   *     Order#none()} and {@link Order#ofEdges}, or holds {@link Order#within} groups
   */
  double predict(double... point);
}
