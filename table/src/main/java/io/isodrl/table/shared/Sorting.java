package io.isodrl.table.shared;

import io.isodrl.shared.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

  /** Returns the values from least to greatest. */
  public static double[] sorted(double[] values) {
    return pick(values, order(values));
  }

  /** As {@link #order(double[])} for unsigned keys. */
  public static int[] order(long[] keys) {
    return sort(keys.clone());
  }

  /** A radix sort from the lowest digit up, which overwrites the keys. */
  private static int[] sort(long[] keys) {
    int size = keys.length;
    int[] order = new int[size];
    Arrays.setAll(order, i -> i);
    long[] nextKeys = new long[size];
    int[] nextOrder = new int[size];
    for (int shift = 0; shift < Long.SIZE && size > 0; shift += BITS) {
      Workers.checkCaller();
      int[] starts = count(keys, shift);
      if (starts[digit(keys[0], shift) + 1] == size) {
        continue;
      }
      accumulate(starts);
      scatter(keys, order, shift, starts, nextKeys, nextOrder);
      long[] spareKeys = keys;
      keys = nextKeys;
      nextKeys = spareKeys;
      int[] spareOrder = order;
      order = nextOrder;
      nextOrder = spareOrder;
    }
    return order;
  }

  /** Returns the number of keys that have each digit, one place further on. */
  private static int[] count(long[] keys, int shift) {
    int[] counts = new int[DIGITS + 1];
    for (long key : keys) {
      counts[digit(key, shift) + 1]++;
    }
    return counts;
  }

  private static void accumulate(int[] counts) {
    for (int digit = 0; digit < DIGITS; digit++) {
      counts[digit + 1] += counts[digit];
    }
  }

  private static void scatter(
      long[] keys, int[] order, int shift, int[] starts, long[] nextKeys, int[] nextOrder) {
    for (int i = 0; i < keys.length; i++) {
      int place = starts[digit(keys[i], shift)]++;
      nextKeys[place] = keys[i];
      nextOrder[place] = order[i];
    }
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
    int[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return joined;
  }
}
