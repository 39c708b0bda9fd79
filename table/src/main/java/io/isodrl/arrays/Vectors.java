package io.isodrl.arrays;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Sums and products of arrays of numbers. None changes its arguments. */
public final class Vectors {
  private Vectors() {}

  public static double[] of(int length, IntToDoubleFunction value) {
    double[] values = new double[length];
    Arrays.setAll(values, value);
    return values;
  }

  /** Returns base + factor·step. */
  public static double[] plus(double[] base, double factor, double[] step) {
    double[] sums = new double[base.length];
    for (int j = 0; j < sums.length; j++) {
      sums[j] = base[j] + factor * step[j];
    }
    return sums;
  }

  public static double[] times(double factor, double[] values) {
    return plus(new double[values.length], factor, values);
  }

  /** Returns the sum of the values' sizes. */
  public static double sumOfSizes(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += Math.abs(value);
    }
    return sum;
  }

  /** Returns the plain sum, with no allowance for rounding. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < first.length; j++) {
      sum += first[j] * second[j];
    }
    return sum;
  }

  /** Returns the mean, or 0 of no values. */
  public static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  /** Returns the standard deviation, even where the variance would overflow. */
  public static double deviation(double[] values) {
    double unit = unit(values);
    double[] scaled = of(values.length, j -> values[j] / unit);
    double mean = mean(scaled);
    Arrays.setAll(scaled, j -> scaled[j] - mean);
    return unit * Math.sqrt(dot(scaled, scaled) / values.length);
  }

  /** Returns a power of two near the largest size among the values, by which division is exact. */
  public static double unit(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
  }
}
