package io.isodrl.stress.search;

import java.util.Arrays;
import java.util.stream.Stream;

/** The x whose mean a solve makes highest: a sum of columns, each times a factor. */
final class Payoff {
  /** For each part of the shift, each column's means in its cells. */
  final double[][][] pooled;

  final double[] factors;

  private Payoff(double[][][] pooled, double[] factors) {
    this.pooled = pooled;
    this.factors = factors;
  }

  /** Returns the payoff that is the first of some columns. A solve reports the means of all. */
  static Payoff of(Shifts shifts, double[]... columns) {
    double[] factors = new double[columns.length];
    Arrays.setAll(factors, c -> c == 0 ? 1 : 0);
    return new Payoff(
        shifts.parts.stream()
            .map(part -> Stream.of(columns).map(part.cells::pool).toArray(double[][]::new))
            .toArray(double[][][]::new),
        factors);
  }

  Payoff times(double... others) {
    return new Payoff(pooled, others);
  }
}
