package io.isodrl.assess.order;

import io.isodrl.arrays.Sorting;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** The area under a ROC curve: how often a positive row outscores a negative one. */
public final class Auc {
  private Auc() {}

  /** Returns the area for weighted rows, with ties counted half, or NaN if a side has no weight. */
  public static double of(double[] scores, IntPredicate isPositive, IntToDoubleFunction weights) {
    return ofMasses(
        scores,
        row -> isPositive.test(row) ? weights.applyAsDouble(row) : 0,
        row -> isPositive.test(row) ? 0 : weights.applyAsDouble(row));
  }

  /** As {@link #of}, for rows that are each partly positive and partly negative. */
  public static double ofMasses(
      double[] scores, IntToDoubleFunction positive, IntToDoubleFunction negative) {
    int[] order = Sorting.order(scores);
    double positives = 0;
    double negatives = 0;
    double pairs = 0;
    for (int from = 0, to; from < order.length; from = to) {
      double[] tied = new double[2];
      for (to = from; to < order.length && scores[order[to]] == scores[order[from]]; to++) {
        tied[0] += negative.applyAsDouble(order[to]);
        tied[1] += positive.applyAsDouble(order[to]);
      }
      pairs += tied[1] * (negatives + tied[0] / 2);
      negatives += tied[0];
      positives += tied[1];
    }
    return Math.min(1, pairs / positives / negatives);
  }

  /** Returns the standard deviation of the area between two samples of one distribution. */
  public static double noise(int first, int second) {
    return Math.sqrt((first + 1.0 + second) / 12 / first / second);
  }
}
