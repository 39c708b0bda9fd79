package io.isodrl.conformal;

import java.util.Arrays;
import java.util.Locale;

/** Split conformal prediction, which is valid when nothing shifts. */
public final class SplitConformal {
  private SplitConformal() {}

  /**
   * Returns the ⌈(n + 1)(1 − α)⌉-th smallest score, in O(n log n). With too few scores for that,
   * the threshold is infinite and its warning gives the number needed.
   *
   * @throws IllegalArgumentException if {@code scores} is empty or holds NaN, or {@code alpha} is
   *     not strictly between 0 and 1
   */
  public static Threshold threshold(double[] scores, double alpha) {
    Checks.requireAlpha(alpha);
    Checks.requireNumbers("scores", scores);
    double allowed = allowedMisses(scores.length, alpha);
    if (allowed < 0) {
      return tooFew(scores.length, alpha);
    }
    double[] sorted = scores.clone();
    Arrays.sort(sorted);
    return new Threshold(sorted[Math.max(0, scores.length - 1 - (int) allowed)], null);
  }

  /**
   * Returns (n + 1)α − 1, as a whole number where only the rounding of α keeps it from one. An α
   * that was computed as 1 − 0.93 has the rounding of 1, which is far more than its own.
   */
  static double allowedMisses(double size, double alpha) {
    double product = (size + 1) * alpha;
    double whole = Math.rint(product);
    return (Math.abs(product - whole) <= 4 * Math.ulp(whole) + (size + 1) * Math.ulp(1.0)
            ? whole
            : product)
        - 1;
  }

  static Threshold tooFew(int size, double alpha) {
    double needed = Math.floor(1 / alpha) - 1;
    return new Threshold(
        Double.POSITIVE_INFINITY,
        String.format(
            Locale.ROOT,
            "%d rows are too few for alpha %s: at least %.0f are needed",
            size,
            alpha,
            allowedMisses(needed, alpha) < 0 ? needed + 1 : needed));
  }
}
