package io.isodrl.solver;

import io.isodrl.lanes.OrderedBits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A column cut at its quantiles: the least and the greatest value of each bin. Immutable. */
final class Bins {
  private final double[] lows;
  private final double[] highs;
  private final long[] lowBits;

  private Bins(double[] lows, double[] highs) {
    this.lows = lows;
    this.highs = highs;
    lowBits = bitsOf(lows);
  }

  /**
   * Cuts a column into at most {@code count} bins. If its values already stand for {@code finer}
   * bins, the new ones cover those whole.
   */
  static Bins of(double[] values, int count, @Nullable Bins finer) {
    long[] cuts = bitsOf(QuantileCuts.of(values, count));
    double[] lows = new double[cuts.length];
    double[] highs = new double[cuts.length];
    Arrays.fill(lows, Double.POSITIVE_INFINITY);
    Arrays.fill(highs, Double.NEGATIVE_INFINITY);
    for (double value : values) {
      int bin = lastAtOrBelow(cuts, value);
      // Adding zero makes −0.0 and 0.0 one value.
      if (value < lows[bin]) {
        lows[bin] = value + 0.0;
      }
      if (value > highs[bin]) {
        highs[bin] = value + 0.0;
      }
    }
    for (int bin = 0; finer != null && bin < cuts.length; bin++) {
      lows[bin] = finer.lows[finer.binOf(lows[bin])];
      highs[bin] = finer.highs[finer.binOf(highs[bin])];
    }
    return new Bins(lows, highs);
  }

  int count() {
    return lows.length;
  }

  /** Returns the last bin whose least value is at or below this one, or else the first. */
  int binOf(double value) {
    return lastAtOrBelow(lowBits, value);
  }

  /** Returns the value at which a bin starts, going upwards or downwards. */
  double start(int bin, boolean descending) {
    return descending ? highs[bin] : lows[bin];
  }

  private static long[] bitsOf(double[] values) {
    return Arrays.stream(values).mapToLong(OrderedBits::of).toArray();
  }

  private static int lastAtOrBelow(long[] sorted, double value) {
    long bits = OrderedBits.of(value);
    int found = 0;
    for (int left = sorted.length, half; left > 1; left -= half) {
      half = left >>> 1;
      found += half & OrderedBits.maskIfAtMost(sorted[found + half], bits);
    }
    return found;
  }
}
