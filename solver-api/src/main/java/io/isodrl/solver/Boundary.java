package io.isodrl.solver;

import io.isodrl.lanes.LowerEnvelope;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The points of a fit that its predictions depend on. Immutable.
 *
 * <p>In one column these are its <em>knots</em>, the first and the last score of each level. In
 * more, they are the rows that have no other row of their level or higher beneath them.
 *
 * <p>Zero is added to each value, since a sort would take −0.0 and 0.0 for two levels.
 */
final class Boundary {
  /** -1 for a column that counts downwards, and otherwise 1. */
  final double[] signs;

  /** In increasing order of value, and knots also in the order's. */
  final double[][] rows;

  final double[] values;

  /** The prediction where no row is at or below the point. */
  final double lowest;

  Boundary(double[] signs, double[][] rows, double[] values, double lowest) {
    this.signs = signs;
    this.rows = rows;
    this.values = values;
    this.lowest = lowest;
  }

  /** Takes the points of a projection that have mass. */
  static Boundary of(Projection fit) {
    Order order = fit.order();
    order.requirePoint(new double[order.columns()]);
    double[] signs = IntStream.range(0, order.columns()).mapToDouble(order::direction).toArray();
    double[] masses = fit.sample().masses().orElse(null);
    double[] fitted = fit.values();
    int[] points =
        IntStream.range(0, fitted.length).filter(i -> masses == null || masses[i] > 0).toArray();
    double[] values = Arrays.stream(points).mapToDouble(i -> fitted[i] + 0.0).toArray();
    if (order instanceof Order.Componentwise columns && signs.length > 1) {
      return ofRows(
          signs,
          Arrays.stream(points).mapToObj(i -> columns.rows()[i]).toArray(double[][]::new),
          values,
          Arrays.stream(values).min().orElseThrow());
    }
    return ofScores(
        signs, k -> order.coordinate(points[k], 0), k -> order.lastTied(points[k]), values);
  }

  Boundary clamped(double low, double high) {
    double[] within =
        Arrays.stream(values).map(value -> Math.max(low, Math.min(high, value)) + 0.0).toArray();
    return signs.length == 1
        ? ofScores(signs, k -> rows[k][0], k -> rows[k][0], within)
        : ofRows(signs, rows, within, Math.max(low, Math.min(high, lowest)) + 0.0);
  }

  /**
   * Takes each point's first and last score, which differ only for a bin of a coarsened order. An
   * iterative backend's levels can overlap by its tolerance. The higher one then prevails.
   */
  private static Boundary ofScores(
      double[] signs, IntToDoubleFunction first, IntToDoubleFunction last, double[] values) {
    double[] levels = distinct(values, values[0]);
    double[] firsts = new double[levels.length];
    double[] lasts = new double[levels.length];
    Arrays.fill(firsts, Double.POSITIVE_INFINITY);
    Arrays.fill(lasts, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < values.length; k++) {
      int level = Arrays.binarySearch(levels, values[k]);
      firsts[level] = Math.min(firsts[level], signs[0] * first.applyAsDouble(k) + 0.0);
      lasts[level] = Math.max(lasts[level], signs[0] * last.applyAsDouble(k) + 0.0);
    }
    int end = (int) Math.min(values.length, 2L * levels.length);
    double[][] knots = new double[end][];
    double[] heights = new double[end];
    int start = end;
    for (int level = levels.length - 1; level >= 0; level--) {
      for (double score : new double[] {lasts[level], firsts[level]}) {
        if (start == end || score < signs[0] * knots[start][0]) {
          knots[--start] = new double[] {signs[0] * score + 0.0};
          heights[start] = levels[level];
        }
      }
    }
    return new Boundary(
        signs,
        Arrays.copyOfRange(knots, start, end),
        Arrays.copyOfRange(heights, start, end),
        levels[0]);
  }

  private static Boundary ofRows(double[] signs, double[][] rows, double[] values, double lowest) {
    double[] levels = distinct(values, lowest);
    int[] levelOf =
        Arrays.stream(values).mapToInt(value -> Arrays.binarySearch(levels, value)).toArray();
    int[] kept =
        Arrays.stream(
                rows.length == 0 ? new int[0] : new LowerEnvelope(rows, signs, levelOf).boundary())
            .mapToLong(row -> (long) levelOf[row] << Integer.SIZE | row)
            .sorted()
            .mapToInt(both -> (int) both)
            .toArray();
    return new Boundary(
        signs,
        Arrays.stream(kept).mapToObj(row -> rows[row].clone()).toArray(double[][]::new),
        Arrays.stream(kept).mapToDouble(row -> values[row]).toArray(),
        lowest);
  }

  /** Returns the values that a prediction can take, in increasing order. */
  double[] levels() {
    return distinct(values, lowest);
  }

  /** Returns the values and one more in increasing order, each once. */
  private static double[] distinct(double[] values, double more) {
    double[] sorted = Arrays.copyOf(values, values.length + 1);
    sorted[values.length] = more;
    Arrays.sort(sorted);
    int count = 1;
    for (double value : sorted) {
      if (Double.compare(value, sorted[count - 1]) > 0) {
        sorted[count++] = value;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  /** Returns how many knots are at or before a score. */
  int knotsUpTo(double score) {
    int low = 0;
    for (int high = rows.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (signs[0] * rows[middle][0] <= signs[0] * score) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns whether this could have come from a fit. */
  boolean isPossible() {
    for (int k = 0; k < rows.length; k++) {
      if (!(Double.isFinite(values[k]) && values[k] >= (k == 0 ? lowest : values[k - 1]))
          || Arguments.firstNaN(rows[k]) >= 0
          || (signs.length == 1 && k > 0 && signs[0] * rows[k][0] <= signs[0] * rows[k - 1][0])) {
        return false;
      }
    }
    return Double.isFinite(lowest) && (signs.length > 1 || rows.length > 0);
  }
}
