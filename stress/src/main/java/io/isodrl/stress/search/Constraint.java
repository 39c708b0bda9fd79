package io.isodrl.stress.search;

/** A fact as the search sees it: the mean of a standardized column g lies within h of zero. */
public final class Constraint {
  /** How far a shift may miss a fact, in standard deviations of its column. */
  static final double TOLERANCE = 1e-9;

  final double[] values;
  final double halfWidth;

  private Constraint(double[] values, double halfWidth) {
    this.values = values;
    this.halfWidth = halfWidth;
  }

  /**
   * Returns the constraint that a mean lies between two limits. Each is first brought near the
   * column's values, which changes no answer and keeps the numbers small.
   */
  public static Constraint of(double[] values, Spread spread, double from, double to) {
    double low = spread.lowest() - spread.unit();
    double high = spread.highest() + spread.unit();
    double start = Math.max(low, Math.min(high, from));
    double end = Math.max(low, Math.min(high, to));
    return new Constraint(
        spread.standardize(values, start / 2 + end / 2), (end / 2 - start / 2) / spread.unit());
  }
}
