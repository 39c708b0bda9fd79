package io.isodrl.assess.balance;

/**
 * A best guess between two one-sided bounds. They are put in order: the upper bound stands, and the
 * others give way to it.
 *
 * @param lower the lower bound
 * @param guess the best guess
 * @param upper the upper bound
 */
public record Range(double lower, double guess, double upper) {
  public Range {
    // Adding zero turns the −0.0 of a mirrored bound into 0.0.
    lower = Math.min(lower, upper) + 0.0;
    guess = Math.max(lower, Math.min(upper, guess));
  }

  public Range times(double factor) {
    return new Range(factor * lower, factor * guess, factor * upper);
  }

  /** Returns this range with each figure moved to the nearest value between two limits. */
  public Range within(double low, double high) {
    return new Range(
        Math.max(low, Math.min(high, lower)), guess, Math.max(low, Math.min(high, upper)));
  }
}
