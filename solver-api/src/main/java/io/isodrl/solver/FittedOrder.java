package io.isodrl.solver;

import java.util.Arrays;

/**
 * Lines up the rows of a componentwise order along one score, on which resampling is cheap.
 *
 * <p>Rows go by their fitted values, and within a level by the sum of their ranks in the columns.
 * That keeps every pair of the order, and the fit follows it, so the rows as they are have the same
 * projection on both. Under other masses the worst case along the line is never the higher.
 *
 * <p>The ranks let a draw find a worse corner within a level. With each level tied instead, the
 * bound held less often where the sample had happened to pool the truly worst rows with others.
 */
final class FittedOrder {
  private FittedOrder() {}

  /** Returns any other order as it is: a score is cheap already, and a graph has no ranks. */
  static Order of(Solver solver, Sample sample, Order order) {
    Order inner = order instanceof Order.Within within ? within.order() : order;
    if (inner.columns() < 2) {
      return order;
    }
    double[] scores = ranks(solver.project(sample, order).values());
    double[] rankSums = new double[scores.length];
    double[] values = new double[scores.length];
    for (int c = 0; c < inner.columns(); c++) {
      for (int i = 0; i < values.length; i++) {
        values[i] = inner.direction(c) * inner.coordinate(i, c);
      }
      double[] ranks = ranks(values);
      Arrays.setAll(rankSums, i -> rankSums[i] + ranks[i]);
    }
    // Each sum becomes less than a half, so that rounding cannot carry it into the next level.
    double scale = 2.0 * inner.columns() * scores.length;
    Arrays.setAll(scores, i -> scores[i] + rankSums[i] / scale);
    Order line = Order.byScore(scores);
    return order instanceof Order.Within within ? line.within(within.groups()) : line;
  }

  /** Equal values get one of their places in the sorted array, and all the same one. */
  private static double[] ranks(double[] values) {
    double[] sorted = Arrays.stream(values).map(value -> value + 0.0).sorted().toArray();
    return Arrays.stream(values).map(value -> Arrays.binarySearch(sorted, value + 0.0)).toArray();
  }
}
