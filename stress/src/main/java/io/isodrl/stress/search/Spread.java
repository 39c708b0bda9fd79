package io.isodrl.stress.search;

/**
 * Where a column's values lie, among the rows that have mass. Every search works in units of the
 * standard deviation, so rescaling a column changes nothing.
 *
 * @param lowest the least value
 * @param highest the greatest
 * @param mean their mean
 * @param unit their standard deviation, or if they are all the same, a number of their size
 */
public record Spread(double lowest, double highest, double mean, double unit) {
  /** Differences below this share of a column's size are the rounding of its values. */
  private static final double ROUNDING = 1e-14;

  public static Spread of(double[] values, double[] shares) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= lowest && values[i] <= highest) && shares[i] > 0) {
        lowest = Math.min(lowest, values[i]);
        highest = Math.max(highest, values[i]);
      }
    }
    double size = Math.max(-lowest, highest);
    if (lowest == highest) {
      return new Spread(lowest, highest, lowest, size == 0 ? 1 : size);
    }
    double rough = RowLoops.weightedSum(values, shares);
    // In units of the largest value, no square overflows or vanishes.
    double offset = 0;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      double deviation = shares[i] > 0 ? (values[i] - rough) / size : 0;
      offset += shares[i] * deviation;
      squares += shares[i] * deviation * deviation;
    }
    double mean = Math.max(lowest, Math.min(highest, rough + offset * size));
    return new Spread(lowest, highest, mean, size * Math.max(ROUNDING, Math.sqrt(squares)));
  }

  /** Returns the values less a centre, in this unit. One of no mass is brought within the rest. */
  double[] standardize(double[] values, double centre) {
    double[] standard = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double value = values[i] < lowest ? lowest : values[i] > highest ? highest : values[i];
      standard[i] = (value - centre) / unit;
    }
    return standard;
  }
}
