package io.isodrl.assess.learn;

import io.isodrl.arrays.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The matrix X of a linear model on some rows, held by column and never expanded.
 *
 * <p>Coefficient 0 is the intercept. A column of numbers has one for its normal score, and one more
 * for being missing. A column of texts has one for each bin.
 */
final class Design {
  final int size;

  /** Where each column's coefficients start, and then their number. */
  private final int[] starts;

  /** Each column's normal scores, which are empty for texts. */
  private final float[][] scores;

  /** Which of the column's other coefficients each row takes. Empty if it has none. */
  private final byte[][] levels;

  /**
   * The columns that have scores. They are taken four at a time, which shares the loads of a row.
   */
  private final int[] numbers;

  Design(Features features, int[] rows) {
    size = rows.length;
    int count = features.columns().size();
    starts = new int[count + 1];
    scores = new float[count][];
    levels = new byte[count][];
    starts[0] = 1;
    for (int c = 0; c < count; c++) {
      Feature column = features.columns().get(c);
      int kinds = !column.ordered ? column.bins : column.hasMissing ? 2 : 0;
      starts[c + 1] = starts[c] + 1 + kinds;
      scores[c] = column.ordered ? pick(column.normalScores, rows) : new float[0];
      levels[c] = kinds > 0 ? levels(column, rows) : new byte[0];
    }
    numbers = IntStream.range(0, count).filter(c -> features.columns().get(c).ordered).toArray();
  }

  private static float[] pick(float[] values, int[] rows) {
    float[] picked = new float[rows.length];
    for (int k = 0; k < picked.length; k++) {
      picked[k] = values[rows[k]];
    }
    return picked;
  }

  private static byte[] levels(Feature column, int[] rows) {
    byte[] levels = new byte[rows.length];
    for (int k = 0; k < levels.length; k++) {
      byte code = column.codes[rows[k]];
      levels[k] = column.ordered && code != Bins.MISSING ? 1 : code;
    }
    return levels;
  }

  int coefficients() {
    return starts[scores.length];
  }

  /** Returns Xβ. */
  double[] times(double[] beta) {
    double[] result = new double[size];
    Arrays.fill(result, beta[0]);
    for (int c = 0; c < scores.length; c++) {
      addLevels(levels[c], beta, starts[c] + 1, result);
    }
    for (int first = 0; first < numbers.length; first += 4) {
      addScaled(first, beta, result);
    }
    return result;
  }

  /** Returns a column that has scores. The last one stands in for any that would come after it. */
  private int number(int place) {
    return numbers[Math.min(place, numbers.length - 1)];
  }

  private double slope(int place, double[] beta) {
    return place < numbers.length ? beta[starts[numbers[place]]] : 0;
  }

  private void addScaled(int first, double[] beta, double[] result) {
    float[] a = scores[number(first)];
    float[] b = scores[number(first + 1)];
    float[] c = scores[number(first + 2)];
    float[] d = scores[number(first + 3)];
    double ofA = slope(first, beta);
    double ofB = slope(first + 1, beta);
    double ofC = slope(first + 2, beta);
    double ofD = slope(first + 3, beta);
    for (int k = 0; k < result.length; k++) {
      result[k] += (ofA * a[k] + ofB * b[k]) + (ofC * c[k] + ofD * d[k]);
    }
  }

  private static void addLevels(byte[] column, double[] beta, int first, double[] result) {
    for (int k = 0; k < column.length; k++) {
      result[k] += beta[first + Byte.toUnsignedInt(column[k])];
    }
  }

  /** Returns Xᵀv. */
  double[] transposeTimes(double[] values) {
    double[] result = new double[coefficients()];
    result[0] = Vectors.sum(values);
    for (int first = 0; first < numbers.length; first += 4) {
      putProducts(first, values, result);
    }
    for (int c = 0; c < scores.length; c++) {
      sumByLevel(levels[c], values, starts[c] + 1, result);
    }
    return result;
  }

  private void putProducts(int first, double[] values, double[] result) {
    float[] a = scores[number(first)];
    float[] b = scores[number(first + 1)];
    float[] c = scores[number(first + 2)];
    float[] d = scores[number(first + 3)];
    double withA = 0;
    double withB = 0;
    double withC = 0;
    double withD = 0;
    for (int k = 0; k < values.length; k++) {
      withA += a[k] * values[k];
      withB += b[k] * values[k];
      withC += c[k] * values[k];
      withD += d[k] * values[k];
    }
    result[starts[number(first)]] = withA;
    result[starts[number(first + 1)]] = withB;
    result[starts[number(first + 2)]] = withC;
    result[starts[number(first + 3)]] = withD;
  }

  private static void sumByLevel(byte[] column, double[] values, int first, double[] result) {
    for (int k = 0; k < column.length; k++) {
      result[first + Byte.toUnsignedInt(column[k])] += values[k];
    }
  }

  /** Returns about the diagonal of XᵀDX: normal scores are taken to have mean square 1. */
  double[] roughDiagonal(double[] weights) {
    double[] diagonal = transposeTimes(weights);
    for (int c = 0; c < scores.length; c++) {
      diagonal[starts[c]] = diagonal[0];
    }
    return diagonal;
  }

  /** Returns each column's part in vᵀXβ. */
  double[] credits(double[] values, double[] beta) {
    double[] sums = transposeTimes(values);
    double[] credits = new double[scores.length];
    for (int c = 0; c < credits.length; c++) {
      for (int j = starts[c]; j < starts[c + 1]; j++) {
        credits[c] += sums[j] * beta[j];
      }
    }
    return credits;
  }
}
