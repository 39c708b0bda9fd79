package io.isodrl.conformal;

import java.util.Arrays;

/**
 * How much likelier a row of features is under a target distribution than under a source.
 *
 * <p>Ratios are given as logarithms, which do not overflow. Both estimators depend on the units of
 * the features, so scale those alike first.
 */
@FunctionalInterface
public interface DensityRatio {
  /**
   * Returns the logarithm of the ratio at a row.
   *
   * @throws IllegalArgumentException if the row has the wrong length or is not finite
   */
  double logRatio(double[] row);

  /** Returns {@link #logRatio} at each row: the scores for an order. */
  default double[] logRatios(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(this::logRatio).toArray();
  }

  /**
   * Estimates the KL divergence of the target from the source: the mean of w log w, with the ratios
   * w scaled to mean 1. It cannot exceed the logarithm of the number of rows.
   *
   * @param heldOut source rows that this ratio was not fitted to
   * @throws IllegalArgumentException if there is no row, or a log ratio is not finite
   */
  default double estimateRadius(double[][] heldOut) {
    double[] logs = logRatios(heldOut);
    Checks.requireFinite("the log ratio at heldOut", logs);
    double largest = Arrays.stream(logs).max().orElseThrow();
    double[] shifted = Arrays.stream(logs).map(log -> log - largest).toArray();
    double logMean = Math.log(Arrays.stream(shifted).map(Math::exp).sum() / logs.length);
    double sum = Arrays.stream(shifted).map(log -> Math.exp(log - logMean) * (log - logMean)).sum();
    return Math.max(0, sum / logs.length);
  }

  /**
   * Fits the odds of a logistic regression of target against source, corrected for the two sizes. A
   * ridge penalty ‖β‖²/2 against the summed log loss, none on the intercept, keeps it finite when
   * the classes are separable. Each Newton step takes O(n·min(n, d)²).
   *
   * @throws IllegalArgumentException if a side is empty, or the rows differ in length or are not
   *     finite
   */
  static DensityRatio logistic(double[][] source, double[][] target) {
    return new LogisticRatio(source, target);
  }

  /**
   * Returns the ratio of two Gaussian kernel density estimates. The rows are borrowed, and each
   * evaluation visits them all.
   *
   * @throws IllegalArgumentException as {@link #logistic}, or if {@code bandwidth} is not positive
   *     and finite
   */
  static DensityRatio kernel(double[][] source, double[][] target, double bandwidth) {
    return new KernelRatio(source, target, bandwidth);
  }

  /**
   * As {@link #kernel(double[][], double[][], double)}, with the one bandwidth that gives both
   * sides the highest leave-one-out likelihood.
   */
  static DensityRatio kernel(double[][] source, double[][] target) {
    return new KernelRatio(source, target, KernelRatio.crossValidate(source, target));
  }
}
