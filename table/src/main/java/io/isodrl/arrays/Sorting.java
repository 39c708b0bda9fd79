package io.isodrl.arrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The positions that put values in order, which the JDK gives only for boxed values. */
public final class Sorting {
  private Sorting() {}

  /** Returns the positions of the values from least to greatest. Ties keep their order. */
  public static int[] order(double[] values) {
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      // Adding zero makes −0.0 tie with 0.0. Flipping bits makes the order that of unsigned keys.
      long bits = Double.doubleToLongBits(values[i] + 0.0);
      keys[i] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
    }
    return RadixSort.order(keys);
  }

  /** Returns the values from least to greatest. */
  public static double[] sorted(double[] values) {
    return pick(values, order(values));
  }

  /** As {@link #order(double[])} for unsigned keys. */
  public static int[] order(long[] keys) {
    return RadixSort.order(keys.clone());
  }

  /** Returns the positions of each distinct value, from the least value up. */
  public static List<int[]> ties(double[] values) {
    int[] order = order(values);
    List<int[]> ties = new ArrayList<>();
    for (int from = 0, to = 1; from < order.length; from = to++) {
      while (to < order.length && values[order[to]] == values[order[from]]) {
        to++;
      }
      ties.add(Arrays.copyOfRange(order, from, to));
    }
    return ties;
  }

  /** Returns for each value the share of all that are below it, with those equal counted half. */
  public static double[] rankShares(double[] values) {
    int[] order = order(values);
    double[] shares = new double[values.length];
    for (int from = 0, to = 1; from < order.length; from = to++) {
      while (to < order.length && values[order[to]] == values[order[from]]) {
        to++;
      }
      for (int place = from; place < to; place++) {
        shares[order[place]] = (from / 2.0 + to / 2.0) / order.length;
      }
    }
    return shares;
  }

  /** Returns how many of some sorted values are at most a limit. None is, if that is NaN. */
  public static int countUpTo(double[] sorted, double limit) {
    if (!(limit < Double.POSITIVE_INFINITY)) {
      return Double.isNaN(limit) ? 0 : sorted.length;
    }
    if (limit == Double.NEGATIVE_INFINITY) {
      return (int) Arrays.stream(sorted).takeWhile(value -> value == limit).count();
    }
    // Adding zero keeps −0.0 from seeming below 0.0.
    double at = limit + 0.0;
    int count = 0;
    // Halving a length, and masking the step by a difference's sign, leaves no branch to
    // mispredict.
    for (int length = sorted.length; length > 0; length >>= 1) {
      int half = (length + 1) >>> 1;
      count += half & ~(int) (Double.doubleToRawLongBits(at - sorted[count + half - 1]) >> 63);
    }
    return count;
  }

  /** Returns the values at the given positions. */
  public static double[] pick(double[] values, int[] positions) {
    double[] picked = new double[positions.length];
    for (int k = 0; k < picked.length; k++) {
      picked[k] = values[positions[k]];
    }
    return picked;
  }

  /** As {@link #pick(double[], int[])} for whole numbers. */
  public static int[] pick(int[] values, int[] positions) {
    int[] picked = new int[positions.length];
    for (int k = 0; k < picked.length; k++) {
      picked[k] = values[positions[k]];
    }
    return picked;
  }

  /** As {@link #pick(double[], int[])} for rows. */
  public static double[][] pick(double[][] rows, int[] positions) {
    return Arrays.stream(positions).mapToObj(row -> rows[row]).toArray(double[][]::new);
  }

  /** Returns 0 to {@code size - 1} in random order. */
  public static int[] permutation(int size, SplittableRandom random) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }

  /** Undoes {@link #pick} for a permutation. */
  public static double[] restore(double[] picked, int[] positions) {
    double[] values = new double[positions.length];
    for (int k = 0; k < positions.length; k++) {
      values[positions[k]] = picked[k];
    }
    return values;
  }

  /** Turns columns, of which there is at least one, into rows. */
  public static double[][] transpose(List<double[]> columns) {
    double[][] rows = new double[columns.get(0).length][columns.size()];
    for (int c = 0; c < columns.size(); c++) {
      double[] column = columns.get(c);
      for (int row = 0; row < rows.length; row++) {
        rows[row][c] = column[row];
      }
    }
    return rows;
  }

  /** Returns one array after the other. */
  public static double[] join(double[] first, double[] second) {
    double[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return joined;
  }

  /** As {@link #join(double[], double[])} for positions. */
  public static int[] join(int[] first, int[] second) {
    int[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return joined;
  }
}
