package io.isodrl.assess.learn;

import java.util.Arrays;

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

  Design(Features features, int[] rows) {
    size = rows.length;
    int count = features.columns.size();
    starts = new int[count + 1];
    scores = new float[count][];
    levels = new byte[count][];
    starts[0] = 1;
    for (int c = 0; c < count; c++) {
      Feature column = features.columns.get(c);
      int kinds = !column.ordered ? column.bins : column.hasMissing ? 2 : 0;
      starts[c + 1] = starts[c] + 1 + kinds;
      scores[c] = new float[column.ordered ? size : 0];
      levels[c] = new byte[kinds > 0 ? size : 0];
      for (int k = 0; k < scores[c].length; k++) {
        scores[c][k] = column.normalScores[rows[k]];
      }
      for (int k = 0; k < levels[c].length; k++) {
        byte code = column.codes[rows[k]];
        levels[c][k] = column.ordered && code != Bins.MISSING ? 1 : code;
      }
    }
  }

  int coefficients() {
    return starts[scores.length];
  }

  /** Returns Xβ. */
  double[] times(double[] beta) {
    double[] result = new double[size];
    Arrays.fill(result, beta[0]);
    for (int c = 0; c < scores.length; c++) {
      addScaled(scores[c], beta[starts[c]], result);
      addLevels(levels[c], beta, starts[c] + 1, result);
    }
    return result;
  }

  private static void addScaled(float[] column, double slope, double[] result) {
    for (int k = 0; k < column.length; k++) {
      result[k] += slope * column[k];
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
    for (double value : values) {
      result[0] += value;
    }
    for (int c = 0; c < scores.length; c++) {
      result[starts[c]] = dot(scores[c], values);
      sumByLevel(levels[c], values, starts[c] + 1, result);
    }
    return result;
  }

  /** Four sums, so that each addition need not wait for the one before. */
  private static double dot(float[] column, double[] values) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int k = 0;
    for (; k < column.length - 3; k += 4) {
      a += column[k] * values[k];
      b += column[k + 1] * values[k + 1];
      c += column[k + 2] * values[k + 2];
      d += column[k + 3] * values[k + 3];
    }
    for (; k < column.length; k++) {
      a += column[k] * values[k];
    }
    return (a + b) + (c + d);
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
