package io.isodrl.assess.balance;

import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * How far a one-sided bound lies from an estimate that is a sum of many small independent parts.
 *
 * @param confidence how often the bound should hold
 */
public record Margin(double confidence) {
  /** Up to this many rows with a loss, their number is far from normal. */
  private static final int FEW_LOSSES = 5;

  /** Enough halvings for a double, from a bracket that any confidence's answer is within. */
  private static final int HALVINGS = 50;

  private static final double MAX_COUNT = 64;

  private double z() {
    return -Math.sqrt(2) * InverseErfc.value(2 * confidence);
  }

  /**
   * Returns the margin above an estimate whose variance comes from the same sample. A sample that
   * misses the rare large values has both a low mean and a low variance, which the term in the
   * skewness allows for (Johnson, 1978). For the margin below, negate the skewness.
   */
  public double above(double variance, double skewness) {
    double z = z();
    return (z + (skewness > 0 ? skewness : 0) * (2 * z * z + 1) / 6) * Math.sqrt(variance);
  }

  /** Returns the factor on a variance from so many rows that turns z into about Student's t. */
  public double forEstimatedVariance(int rows) {
    return Math.pow(1 + (z() * z() + 1) / (4 * (rows - 1)), 2);
  }

  /** Returns what the skewness of a draw that is yet to come adds, by Cornish and Fisher. */
  double forSkewedDraw(double variance, double thirdMoment) {
    double z = z();
    return variance > 0 ? Math.max(0, thirdMoment / variance * (z * z - 1) / 6) : 0;
  }

  /**
   * Returns how many more rows with a loss might have been expected than the few that were seen, by
   * the exact Poisson bound: 3 after none, at 95%. It is 0 if they are not few.
   */
  public double unseenLosses(long seen) {
    if (seen > FEW_LOSSES) {
      return 0;
    }
    double low = 0;
    double high = MAX_COUNT;
    for (int step = 0; step < HALVINGS; step++) {
      double middle = (low + high) / 2;
      boolean isLow = RegularizedGamma.P.value(seen + 1.0, middle) < confidence;
      low = isLow ? middle : low;
      high = isLow ? high : middle;
    }
    return Math.max(0, high - seen);
  }
}
