package io.isodrl.solver;

import io.isodrl.lanes.LowerEnvelope;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fit without its sample: it predicts, and can be saved. It needs no backend, and its size
 * follows the boundaries between the levels. Immutable and safe to share.
 */
public final class IsotonicModel {
  private final Boundary boundary;
  private final Map<String, String> labels;

  /** For several columns. A row's level is its position, counted from 1. */
  private final @Nullable LowerEnvelope envelope;

  private IsotonicModel(Boundary boundary, Map<String, String> labels) {
    this.boundary = boundary;
    this.labels = Map.copyOf(labels);
    int size = boundary.rows.length;
    envelope =
        boundary.signs.length == 1 || size == 0
            ? null
            : new LowerEnvelope(
                boundary.rows, boundary.signs, IntStream.rangeClosed(1, size).toArray());
  }

  /**
   * Returns a model that predicts the same bits as a projection, and borrows nothing from it.
   *
   * @throws UnsupportedOperationException if the order has no coordinates, or holds within groups
   */
  public static IsotonicModel of(Projection projection) {
    return new IsotonicModel(Boundary.of(projection), Map.of());
  }

  /**
   * Returns the best fit whose values lie within limits, which is this one clipped to them. Either
   * may be infinite.
   *
   * @throws IllegalArgumentException if no finite value lies within them
   */
  public IsotonicModel limitedTo(double low, double high) {
    Arguments.require(low < Double.POSITIVE_INFINITY, "low", low, "it must be below infinity");
    Arguments.require(
        high >= low && high > Double.NEGATIVE_INFINITY,
        "high",
        high,
        "it must be at least low, and above minus infinity");
    return new IsotonicModel(boundary.clamped(low, high), labels);
  }

  /** Returns this model with texts that are stored with it, such as the names of its columns. */
  public IsotonicModel withLabels(Map<String, String> labels) {
    return new IsotonicModel(boundary, labels);
  }

  /** Returns the labels, which cannot be changed. */
  public Map<String, String> labels() {
    return labels;
  }

  /** Returns the number of coordinates that a point has. */
  public int columns() {
    return boundary.signs.length;
  }

  /**
   * Returns whether the fit rises as a column falls. Columns count from 0.
   *
   * @throws IllegalArgumentException if there is no such column
   */
  public boolean isDescending(int column) {
    if (column < 0 || column >= columns()) {
      throw Arguments.refuse("column", column, "it must be from 0 to " + (columns() - 1));
    }
    return boundary.signs[column] < 0;
  }

  /**
   * Returns the largest fitted value at or below a point, or else the smallest of all.
   *
   * @throws IllegalArgumentException if a coordinate is NaN or their number is wrong
   */
  public double predict(double... point) {
    Arguments.requirePoint("point", -1, point, columns());
    return valueAt(point);
  }

  /**
   * Writes the prediction at each point into {@code values}, and allocates nothing.
   *
   * @throws IllegalArgumentException if the lengths differ, or a point would be refused; nothing is
   *     then written
   */
  public void predict(double[][] points, double[] values) {
    Arguments.requireLength("values", values.length, "points", points.length);
    for (int i = 0; i < points.length; i++) {
      Arguments.requirePoint("points", i, points[i], columns());
    }
    for (int i = 0; i < points.length; i++) {
      values[i] = valueAt(points[i]);
    }
  }

  /**
   * Writes the prediction at each score into {@code values}, which may be the same array, and
   * allocates nothing.
   *
   * @throws IllegalArgumentException if the lengths differ, or a score is NaN; nothing is then
   *     written
   * @throws UnsupportedOperationException if there are several columns
   */
  public void predict(double[] scores, double[] values) {
    requireBatch(scores, values);
    for (int i = 0; i < scores.length; i++) {
      values[i] = valueOf(boundary.knotsUpTo(scores[i]));
    }
  }

  private void requireBatch(double[] scores, double[] values) {
    requireOneColumn("a batch of scores needs");
    Arguments.requireLength("values", values.length, "scores", scores.length);
    Arguments.requireNumbers("scores", scores);
  }

  private double valueAt(double[] point) {
    return valueOf(envelope != null ? envelope.levelAt(point) : boundary.knotsUpTo(point[0]));
  }

  private double valueOf(int level) {
    return level == 0 ? boundary.lowest : boundary.values[level - 1];
  }

  /**
   * Returns the value on the straight line between the knots on either side of a score, as
   * scikit-learn and Spark MLlib do. Beyond the knots it is that of the nearest. Between a finite
   * knot and an infinite one it is the finite one's.
   *
   * @throws IllegalArgumentException if the score is NaN
   * @throws UnsupportedOperationException if there are several columns
   */
  public double interpolate(double score) {
    requireOneColumn("interpolation needs");
    Arguments.require(!Double.isNaN(score), "score", score, "it must be a number");
    return betweenKnots(score);
  }

  /**
   * Writes the {@linkplain #interpolate(double) interpolation} at each score into {@code values},
   * which may be the same array, and allocates nothing.
   *
   * @throws IllegalArgumentException if the lengths differ, or a score is NaN; nothing is then
   *     written
   * @throws UnsupportedOperationException if there are several columns
   * @since 0.4.0
   */
  public void interpolate(double[] scores, double[] values) {
    requireBatch(scores, values);
    for (int i = 0; i < scores.length; i++) {
      values[i] = betweenKnots(scores[i]);
    }
  }

  private double betweenKnots(double score) {
    double[] values = boundary.values;
    int next = boundary.knotsUpTo(score);
    if (next == 0 || next == values.length) {
      return values[Math.max(0, next - 1)];
    }
    double from = boundary.rows[next - 1][0];
    double to = boundary.rows[next][0];
    if (score == from || Double.isInfinite(to)) {
      return values[next - 1];
    }
    if (Double.isInfinite(from)) {
      return values[next];
    }
    double scale = Double.isFinite(to - from) ? 1 : 0.5;
    double share = (scale * score - scale * from) / (scale * to - scale * from);
    double half = share * (values[next] / 2 - values[next - 1] / 2);
    return Math.min(values[next], values[next - 1] + half + half);
  }

  /**
   * Returns the first and the last score of each level, from the lowest level to the highest.
   *
   * @throws UnsupportedOperationException if there are several columns
   */
  public double[] knots() {
    requireOneColumn("knots need");
    return Arrays.stream(boundary.rows).mapToDouble(row -> row[0]).toArray();
  }

  /**
   * Returns the fitted value at each of the {@link #knots}.
   *
   * @throws UnsupportedOperationException if there are several columns
   */
  public double[] knotValues() {
    requireOneColumn("knots need");
    return boundary.values.clone();
  }

  private void requireOneColumn(String whatNeeds) {
    if (columns() > 1) {
      throw new UnsupportedOperationException(
          whatNeeds + " an order by one score, and this has " + columns() + " columns");
    }
  }

  /** Writes this model in a format that every later release reads. The stream stays open. */
  public void write(OutputStream out) throws IOException {
    StoredFile.MODEL.write(
        out,
        labels,
        body -> {
          body.writeInt(columns());
          for (double sign : boundary.signs) {
            body.writeBoolean(sign < 0);
          }
          body.writeDouble(boundary.lowest);
          body.writeInt(boundary.rows.length);
          for (int k = 0; k < boundary.rows.length; k++) {
            for (double coordinate : boundary.rows[k]) {
              body.writeDouble(coordinate);
            }
            body.writeDouble(boundary.values[k]);
          }
        });
  }

  /**
   * Reads one saved fit. The stream is left open just after its last byte, so that something else
   * can follow it.
   *
   * @throws EOFException if the stream is at its end, and only then
   * @throws IOException also if it holds no saved fit, a damaged one, or one from a later release
   */
  public static IsotonicModel read(InputStream in) throws IOException {
    return StoredFile.MODEL.read(in, IsotonicModel::read);
  }

  private static IsotonicModel read(ByteBuffer body, Map<String, String> labels) {
    double[] signs = new double[StoredFile.count(body, 1)];
    StoredFile.require(signs.length > 0, "it has no column");
    Arrays.setAll(signs, column -> StoredFile.flag(body) ? -1 : 1);
    double lowest = body.getDouble() + 0.0;
    double[][] rows =
        new double[StoredFile.count(body, (signs.length + 1L) * Double.BYTES)][signs.length];
    double[] values = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      Arrays.setAll(rows[k], column -> body.getDouble());
      values[k] = body.getDouble() + 0.0;
    }
    Boundary boundary = new Boundary(signs, rows, values, lowest);
    StoredFile.require(boundary.isPossible(), "its points are not those of a fit");
    return new IsotonicModel(boundary, labels);
  }

  /** Describes the columns, the levels and the labels. The wording may change. */
  @Override
  public String toString() {
    double[] levels = boundary.levels();
    return "isotonic fit on "
        + IntStream.range(0, columns())
            .mapToObj(column -> isDescending(column) ? "descending" : "ascending")
            .collect(
                Collectors.joining(
                    ", ", columns() == 1 ? "1 column (" : columns() + " columns (", ") with "))
        + (levels.length == 1
            ? "1 level at " + levels[0]
            : levels.length + " levels from " + levels[0] + " to " + levels[levels.length - 1])
        + (labels.isEmpty() ? "" : ", labelled " + new TreeMap<>(labels));
  }
}
