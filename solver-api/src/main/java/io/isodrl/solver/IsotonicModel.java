package io.isodrl.solver;

import io.isodrl.lanes.LowerEnvelope;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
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
   * @throws UnsupportedOperationException if the order has no coordinates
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
   * Returns the largest fitted value at or below a point, or else the smallest of all.
   *
   * @throws IllegalArgumentException if a coordinate is NaN or their number is wrong
   */
  public double predict(double... point) {
    Arguments.requirePoint(point, columns());
    int level = envelope != null ? envelope.levelAt(point) : boundary.knotsUpTo(point[0]);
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
    requireOneColumn();
    Arguments.require(!Double.isNaN(score), "score", score, "it must be a number");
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
    requireOneColumn();
    return Arrays.stream(boundary.rows).mapToDouble(row -> row[0]).toArray();
  }

  /**
   * Returns the fitted value at each of the {@link #knots}.
   *
   * @throws UnsupportedOperationException if there are several columns
   */
  public double[] knotValues() {
    requireOneColumn();
    return boundary.values.clone();
  }

  private void requireOneColumn() {
    if (columns() > 1) {
      throw new UnsupportedOperationException(
          "knots need an order by one score, and this has " + columns() + " columns");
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
   * Reads a stream to its end.
   *
   * @throws IOException also if it is no saved fit, is damaged, or is from a later release
   */
  public static IsotonicModel read(InputStream in) throws IOException {
    return StoredFile.MODEL.read(in, IsotonicModel::read);
  }

  private static IsotonicModel read(ByteBuffer body, Map<String, String> labels) {
    double[] signs = new double[StoredFile.count(body, 1)];
    StoredFile.require(signs.length > 0, "it has no column");
    Arrays.setAll(signs, column -> StoredFile.flag(body) ? -1 : 1);
    double lowest = body.getDouble();
    double[][] rows =
        new double[StoredFile.count(body, (signs.length + 1L) * Double.BYTES)][signs.length];
    double[] values = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      Arrays.setAll(rows[k], column -> body.getDouble());
      values[k] = body.getDouble();
    }
    Boundary boundary = new Boundary(signs, rows, values, lowest);
    StoredFile.require(boundary.isPossible(), "its points are not those of a fit");
    return new IsotonicModel(boundary, labels);
  }
}
