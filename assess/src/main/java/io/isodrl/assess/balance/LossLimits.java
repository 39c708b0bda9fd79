package io.isodrl.assess.balance;

/**
 * Where losses lie.
 *
 * @param lowest the lowest that is possible, which may be minus infinity
 * @param least the lowest in the source
 * @param most the highest in the source
 * @param highest the highest that is possible, which may be infinite
 */
public record LossLimits(double lowest, double least, double most, double highest) {
  /** Returns the loss that an upper bound assumes for a row of which nothing is known. */
  public double assumedHighest() {
    return Double.isFinite(highest) ? highest : most;
  }

  /** As {@link #assumedHighest}, for a lower bound. */
  public double assumedLowest() {
    return Double.isFinite(lowest) ? lowest : least;
  }

  /** Returns the limits of the losses times a factor, which may be negative. */
  public LossLimits times(double factor) {
    return factor > 0
        ? new LossLimits(factor * lowest, factor * least, factor * most, factor * highest)
        : new LossLimits(factor * highest, factor * most, factor * least, factor * lowest);
  }
}
