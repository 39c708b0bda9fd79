package io.isodrl.stress.search;

import java.util.Arrays;

/** The loops over rows in which a stress test spends the time that is not the solver's. */
public final class RowLoops {
  /** So many doubles stay in the first-level cache while each column is taken from them. */
  private static final int BLOCK = 1024;

  private RowLoops() {}

  /**
   * Returns Σab over many rows. Sums by blocks keep the rounding small, and four at a time do not
   * wait.
   */
  public static double weightedSum(double[] a, double[] b) {
    double total = 0;
    for (int from = 0; from < a.length; from += BLOCK) {
      total += weightedSum(a, b, from, Math.min(a.length, from + BLOCK));
    }
    return total;
  }

  private static double weightedSum(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return first + second + third + fourth;
  }

  public static boolean hasMissing(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /** Writes the sum of some columns, each times its factor. */
  static void combine(double[][] columns, double[] factors, double[] out) {
    for (int from = 0; from < out.length; from += BLOCK) {
      int to = Math.min(out.length, from + BLOCK);
      Arrays.fill(out, from, to, 0);
      for (int c = 0; c < columns.length; c++) {
        add(columns[c], factors[c], out, from, to);
      }
    }
  }

  private static void add(double[] column, double factor, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += factor * column[i];
    }
  }
}
