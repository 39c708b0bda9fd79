package io.isodrl.conformal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Weighted conformal prediction, which is valid when the density ratio is known exactly. */
public final class WeightedConformal {
  /** Covers the rounding of the logarithms, so that equal ratios give split conformal's rank. */
  private static final double ROUNDING = 1e-13;

  private final double[] sorted;
  private final double[] cumulative;
  private final double largestLog;

  private WeightedConformal(double[] scores, double[] logRatios) {
    int[] order =
        IntStream.range(0, scores.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> scores[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    sorted = Arrays.stream(order).mapToDouble(i -> scores[i]).toArray();
    largestLog = Arrays.stream(logRatios).max().orElseThrow();
    cumulative = new double[order.length];
    double total = 0;
    for (int k = 0; k < order.length; k++) {
      total += Math.exp(logRatios[order[k]] - largestLog);
      cumulative[k] = total;
    }
  }

  /**
   * Sorts calibration scores with the logarithms of their density ratios, in O(n log n). A ratio of
   * zero is −∞.
   *
   * @throws IllegalArgumentException if the arrays are empty, differ in length or hold NaN, a log
   *     ratio is +∞, or all are −∞
   */
  public static WeightedConformal of(double[] scores, double[] logRatios) {
    Checks.requireNumbers("scores", scores);
    Checks.requireLength("logRatios", logRatios.length, scores.length);
    Checks.requireNumbers("logRatios", logRatios);
    WeightedConformal result = new WeightedConformal(scores, logRatios);
    if (Double.isInfinite(result.largestLog)) {
      throw new IllegalArgumentException(
          "the largest of logRatios is " + result.largestLog + "; it must be finite");
    }
    return result;
  }

  /**
   * Returns the weighted 1 − α quantile of the scores, with a new point's weight placed at +∞, in
   * O(log n). It is infinite where the new point outweighs a share α of the whole.
   *
   * @throws IllegalArgumentException if {@code logRatio} is NaN, or {@code alpha} is not strictly
   *     between 0 and 1
   */
  public Threshold threshold(double logRatio, double alpha) {
    Checks.requireAlpha(alpha);
    if (Double.isNaN(logRatio)) {
      throw new IllegalArgumentException("logRatio is NaN; it must be a number");
    }
    double total = cumulative[sorted.length - 1] + Math.exp(logRatio - largestLog);
    double needed = (1 - alpha) * total * (1 - ROUNDING);
    int rank = Bisection.first(sorted.length, k -> cumulative[k] >= needed);
    return rank < sorted.length
        ? new Threshold(sorted[rank], null)
        : new Threshold(
            Double.POSITIVE_INFINITY,
            "the calibration rows weigh too little beside this point; more like it are needed");
  }
}
