package io.isodrl.bench.assess;

import io.isodrl.assess.Dataset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The rows on which assessments are timed, with 20 standard normal features. In the target the
 * first has mean ½, and the second has standard deviation 1.3, which only trees can see. The error
 * is exp(0.3·x₁) times a standard normal, so the truth is √(2/π)·exp(0.195).
 */
final class TimedRows {
  static final double TRUTH = Math.sqrt(2 / Math.PI) * Math.exp(0.195);

  private static final int FEATURES = 20;

  final Map<String, double[]> columns = new LinkedHashMap<>();

  TimedRows(int size, boolean isTarget, SplittableRandom random) {
    double[][] x = new double[FEATURES][size];
    for (int c = 0; c < FEATURES; c++) {
      double mean = isTarget && c == 0 ? 0.5 : 0;
      double spread = isTarget && c == 1 ? 1.3 : 1;
      Arrays.setAll(x[c], i -> Math.rint(1e6 * random.nextGaussian(mean, spread)) / 1e6);
      columns.put("x" + (c + 1), x[c]);
    }
    double[] guesses = new double[size];
    Arrays.setAll(guesses, i -> x[2][i] + x[3][i]);
    columns.put("guess", guesses);
    if (!isTarget) {
      double[] labels = new double[size];
      Arrays.setAll(labels, i -> guesses[i] + Math.exp(0.3 * x[0][i]) * random.nextGaussian());
      columns.put("y", labels);
    }
  }

  Dataset dataset() {
    Dataset table = Dataset.named("rows");
    for (Map.Entry<String, double[]> column : columns.entrySet()) {
      table = table.numbers(column.getKey(), column.getValue());
    }
    return table;
  }

  /** Refuses an estimate from so many rows of the smaller table that is far from the truth. */
  static void check(double estimate, int rows) {
    if (!(Math.abs(estimate / TRUTH - 1) <= 6 / Math.sqrt(rows))) {
      throw new IllegalStateException("the estimate is " + estimate / TRUTH + " times the truth");
    }
  }
}
