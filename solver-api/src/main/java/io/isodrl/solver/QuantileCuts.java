package io.isodrl.solver;

import io.isodrl.lanes.OrderedBits;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Finds where to cut a column into bins of about equal count, without sorting all of it.
 *
 * <p>The values are counted in buckets by their leading bits, and only the buckets that hold a
 * quantile are sorted. Equal values share a bucket, so a quantile that falls among them can move to
 * the nearer end of their run.
 */
final class QuantileCuts {
  /** With so many, the bucket of a quantile holds about one in a hundred of normal values. */
  private static final int MAX_BUCKETS = 1 << 16;

  private final double[] values;
  private final long leastKey;
  private final int shift;

  /** By bucket, how many values lie in those before it. */
  private final int[] before;

  private QuantileCuts(double[] values, long leastKey, int shift, int buckets) {
    this.values = values;
    this.leastKey = leastKey;
    this.shift = shift;
    before = new int[buckets + 1];
  }

  /**
   * Returns the value from which each bin runs. They rise, and the first is at most every value.
   */
  static double[] of(double[] values, int bins) {
    Workers.checkInterrupt();
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (double value : values) {
      least = Math.min(least, OrderedBits.of(value));
      greatest = Math.max(greatest, OrderedBits.of(value));
    }
    int buckets = 2 * Integer.highestOneBit(Math.min(values.length, MAX_BUCKETS / 2));
    int rangeBits = Long.SIZE - Long.numberOfLeadingZeros(greatest - least);
    int shift = Math.max(0, rangeBits - Integer.numberOfTrailingZeros(buckets));
    return new QuantileCuts(values, least, shift, buckets).cut(bins);
  }

  private int bucketOf(double value) {
    return (int) ((OrderedBits.of(value) - leastKey) >>> shift);
  }

  private double[] cut(int bins) {
    int buckets = before.length - 1;
    for (double value : values) {
      before[bucketOf(value) + 1]++;
    }
    int occupied = 0;
    for (int bucket = 0; bucket < buckets; bucket++) {
      occupied += Integer.signum(before[bucket + 1]);
      before[bucket + 1] += before[bucket];
    }
    if (occupied <= bins) {
      double[] distinct = distinctUpTo(bins);
      if (distinct.length <= bins) {
        return distinct;
      }
    }
    double[] sorted = sortAroundQuantiles(bins);
    DoubleStream.Builder cuts = DoubleStream.builder().add(Double.NEGATIVE_INFINITY);
    for (int bin = 1, lastCut = 0, runStart = 0, runEnd = 0; bin < bins; bin++) {
      int rank = Workers.partStart(bin, bins, values.length);
      double value = sorted[rank];
      if (rank >= runEnd) {
        runStart = runEnd(sorted, rank, -1) + 1;
        runEnd = runEnd(sorted, rank, 1);
      }
      // A cut at an end of the column would make no bin.
      boolean isBefore =
          runEnd == values.length || (runStart > 0 && rank - runStart <= runEnd - rank);
      int place = isBefore ? runStart : runEnd;
      if (place > lastCut) {
        cuts.add(isBefore ? value : Math.nextUp(value));
        lastCut = place;
      }
    }
    return cuts.build().toArray();
  }

  /** Returns the distinct values in order, or one more than {@code most} of them. */
  private double[] distinctUpTo(int most) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = 1;
    for (int i = 1; i < sorted.length && count <= most; i++) {
      if (sorted[i] != sorted[count - 1]) {
        sorted[count++] = sorted[i];
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  /** Returns the values in order, where only the buckets that hold a quantile are filled in. */
  private double[] sortAroundQuantiles(int bins) {
    boolean[] wanted = new boolean[before.length - 1];
    for (int bin = 1, bucket = 0; bin < bins; bin++) {
      while (before[bucket + 1] <= Workers.partStart(bin, bins, values.length)) {
        bucket++;
      }
      wanted[bucket] = true;
    }
    double[] sorted = new double[values.length];
    int[] next = before.clone();
    for (double value : values) {
      int bucket = bucketOf(value);
      if (wanted[bucket]) {
        sorted[next[bucket]++] = value;
      }
    }
    for (int bucket = 0; bucket < wanted.length; bucket++) {
      Arrays.sort(sorted, before[bucket], next[bucket]);
    }
    return sorted;
  }

  /** Returns the first rank, going by {@code step}, that does not hold the same value. */
  private int runEnd(double[] sorted, int rank, int step) {
    int bucket = bucketOf(sorted[rank]);
    int end = rank;
    while (end >= before[bucket] && end < before[bucket + 1] && sorted[end] == sorted[rank]) {
      end += step;
    }
    return end;
  }
}
