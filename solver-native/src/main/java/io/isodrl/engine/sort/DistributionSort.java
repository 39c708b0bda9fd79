package io.isodrl.engine.sort;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.threads.Workers;
import java.util.Arrays;

/**
 * Sorts keys, with an index each, by dealing them into bins and then inserting. Stable.
 *
 * <p>The first deal is by value, which suits the nearly uniform keys inside a bucket. Crowded bins
 * are dealt again by bit pattern, which takes at least four bits off their range each time. So the
 * depth is at most 17 and the cost O(n) for any keys. A kernel takes the ranges that one deal
 * suits.
 */
public final class DistributionSort {
  /** Insertion beats another deal up to this many keys. */
  private static final int INSERTION_LIMIT = 20;

  /** Keeps the bins' ends in the first-level cache. */
  private static final int MAX_BINS = 4096;

  private final Kernels kernels;
  private double[] spareKeys = Buffers.NO_DOUBLES;
  private int[] spareIndices = Buffers.NO_INTS;
  private int[] binOf = Buffers.NO_INTS;
  private int[] ends = Buffers.NO_INTS;

  public DistributionSort(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Sorts a range that holds no NaN and no −0.0. */
  public void sort(double[] keys, int[] indices, int from, int to) {
    int size = to - from;
    if (size > INSERTION_LIMIT) {
      if (kernels.sortKeys(keys, indices, from, to)) {
        return;
      }
      spareKeys = Buffers.atLeast(spareKeys, size);
      spareIndices = Buffers.atLeast(spareIndices, size);
      binOf = Buffers.atLeast(binOf, size);
      deal(keys, indices, from, to, 0);
    }
    insert(keys, indices, from, to);
  }

  /**
   * Leaves each key near its place. This deal's bins are kept in {@code ends} from {@code base}.
   */
  private void deal(double[] keys, int[] indices, int from, int to, int base) {
    long low = Long.MAX_VALUE;
    long high = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      long bits = ordered(Double.doubleToRawLongBits(keys[i]));
      low = Math.min(low, bits);
      high = Math.max(high, bits);
    }
    if (low == high) {
      return;
    }
    int size = to - from;
    if (size > MAX_BINS) {
      Workers.checkInterrupt();
    }
    int bins = Math.min(MAX_BINS, 2 * Integer.highestOneBit(Math.min(size, MAX_BINS)));
    if (ends.length < base + bins + 1) {
      ends = Arrays.copyOf(ends, Buffers.grown(ends.length, base + bins + 1));
    }
    assignBins(keys, from, size, low, high, bins, base == 0);
    boolean crowded = scatter(keys, indices, from, size, bins, base);
    for (int bin = 0, start = 0; crowded && bin < bins; bin++) {
      int end = ends[base + bin];
      if (end - start > INSERTION_LIMIT) {
        deal(keys, indices, from + start, from + end, base + bins + 1);
      }
      start = end;
    }
  }

  private void assignBins(
      double[] keys, int from, int size, long low, long high, int bins, boolean byValue) {
    double min = Double.longBitsToDouble(ordered(low));
    double scale = (bins - 0.5) / (Double.longBitsToDouble(ordered(high)) - min);
    if (byValue && scale > 0 && scale < Double.POSITIVE_INFINITY) {
      for (int i = 0; i < size; i++) {
        binOf[i] = (int) ((keys[from + i] - min) * scale);
      }
      return;
    }
    int rangeBits = Long.SIZE - Long.numberOfLeadingZeros(high - low);
    int shift = Math.max(0, rangeBits - Integer.numberOfTrailingZeros(bins));
    for (int i = 0; i < size; i++) {
      binOf[i] = (int) ((ordered(Double.doubleToRawLongBits(keys[from + i])) - low) >>> shift);
    }
  }

  /** Moves the keys into their bins, and returns whether any bin is too long for insertion. */
  private boolean scatter(double[] keys, int[] indices, int from, int size, int bins, int base) {
    int[] cursor = ends;
    Arrays.fill(cursor, base, base + bins + 1, 0);
    for (int i = 0; i < size; i++) {
      cursor[base + binOf[i] + 1]++;
    }
    int longest = 0;
    for (int bin = 1, start = 0; bin <= bins; bin++) {
      longest = Math.max(longest, cursor[base + bin]);
      start += cursor[base + bin];
      cursor[base + bin] = start;
    }
    System.arraycopy(keys, from, spareKeys, 0, size);
    System.arraycopy(indices, from, spareIndices, 0, size);
    for (int i = 0; i < size; i++) {
      int place = from + cursor[base + binOf[i]]++;
      keys[place] = spareKeys[i];
      indices[place] = spareIndices[i];
    }
    return longest > INSERTION_LIMIT;
  }

  private static void insert(double[] keys, int[] indices, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      double key = keys[i];
      if (keys[i - 1] > key) {
        int index = indices[i];
        int j = i;
        do {
          keys[j] = keys[j - 1];
          indices[j] = indices[j - 1];
        } while (--j > from && keys[j - 1] > key);
        keys[j] = key;
        indices[j] = index;
      }
    }
  }

  /** Maps a double's bits to a long in the same order, and back. */
  private static long ordered(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }
}
