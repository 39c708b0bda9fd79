package io.isodrl.table.shared;

import io.isodrl.shared.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The positions that put values in order, which the JDK gives only for boxed values. */
public final class Sorting {
  /** Six passes cover a key, and one pass's counters fit the first-level cache. */
  private static final int BITS = 11;

  private static final int DIGITS = 1 << BITS;

  private Sorting() {}

  /** Returns the positions of the values from least to greatest. Ties keep their order. */
  public static int[] order(double[] values) {
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      // Adding zero makes −0.0 tie with 0.0. Flipping bits makes the order that of unsigned keys.
      long bits = Double.doubleToLongBits(values[i] + 0.0);
      keys[i] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
    }
    return sort(keys);
  }

  /** As {@link #order(double[])} for unsigned keys. */
  public static int[] order(long[] keys) {
    return sort(keys.clone());
  }

  /** A radix sort from the lowest digit up, which overwrites the keys. */
  private static int[] sort(long[] keys) {
    int size = keys.length;
    int[] order = IntStream.range(0, size).toArray();
    long[] nextKeys = new long[size];
    int[] nextOrder = new int[size];
    for (int shift = 0; shift < Long.SIZE && size > 0; shift += BITS) {
      Workers.checkCaller();
      int[] starts = new int[DIGITS + 1];
      for (long key : keys) {
        starts[digit(key, shift) + 1]++;
      }
      if (starts[digit(keys[0], shift) + 1] == size) {
        continue;
      }
      for (int digit = 0; digit < DIGITS; digit++) {
        starts[digit + 1] += starts[digit];
      }
      for (int i = 0; i < size; i++) {
        int place = starts[digit(keys[i], shift)]++;
        nextKeys[place] = keys[i];
        nextOrder[place] = order[i];
      }
      long[] spareKeys = keys;
      keys = nextKeys;
      nextKeys = spareKeys;
      int[] spareOrder = order;
      order = nextOrder;
      nextOrder = spareOrder;
    }
    return order;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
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
    int count = 0;
    // Halving a length, and not a bracket, leaves a choice that needs no branch.
    for (int length = sorted.length; length > 0; length /= 2) {
      int half = (length + 1) / 2;
      count += sorted[count + half - 1] <= limit ? half : 0;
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
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
