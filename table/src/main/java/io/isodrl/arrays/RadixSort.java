package io.isodrl.arrays;

import io.isodrl.threads.Workers;
import java.util.Arrays;

/**
 * A stable sort of unsigned keys, each with its position, in linear time.
 *
 * <p>Three digits, from the highest bit in which keys differ, tell nearly all measurements and
 * hashes apart. So the keys are sorted by those alone, from the lowest digit up. Each run that
 * agrees in them is then sorted by itself, and three digits cover all the bits that it has left.
 */
final class RadixSort {
  /** One pass's counters fit the first-level cache. */
  private static final int BITS = 11;

  private static final int DIGITS = 1 << BITS;
  private static final int PASSES = 3;

  /** So few keys are inserted one by one in less time than it takes to go through the counters. */
  private static final int FEW = 96;

  private long[] keys;
  private int[] positions;

  private RadixSort(long[] keys, int[] positions) {
    this.keys = keys;
    this.positions = positions;
  }

  /** Returns the positions of the keys from least to greatest, and overwrites the keys. */
  static int[] order(long[] keys) {
    int[] positions = new int[keys.length];
    for (int k = 0; k < positions.length; k++) {
      positions[k] = k;
    }
    return new RadixSort(keys, positions).sort();
  }

  private int[] sort() {
    if (keys.length <= FEW) {
      insert(0, keys.length);
      return positions;
    }
    int highest = Long.SIZE - Long.numberOfLeadingZeros(differingBits(0, keys.length));
    int lowest = Math.max(0, highest - PASSES * BITS);
    sortByDigits(lowest, highest);
    if (lowest > 0) {
      sortRuns(lowest);
    }
    return positions;
  }

  private long differingBits(int from, int to) {
    long bits = 0;
    for (int k = from; k < to; k++) {
      bits |= keys[k] ^ keys[from];
    }
    return bits;
  }

  private void sortByDigits(int lowest, int highest) {
    RadixSort other = new RadixSort(new long[keys.length], new int[keys.length]);
    for (int shift = lowest; shift < highest; shift += BITS) {
      Workers.checkInterrupt();
      int[] starts = count(keys, shift);
      if (starts[digit(keys[0], shift) + 1] < keys.length) {
        accumulate(starts);
        scatter(keys, positions, shift, starts, other.keys, other.positions);
        swapWith(other);
      }
    }
  }

  private void swapWith(RadixSort other) {
    long[] ownKeys = keys;
    int[] ownPositions = positions;
    keys = other.keys;
    positions = other.positions;
    other.keys = ownKeys;
    other.positions = ownPositions;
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
      long[] keys, int[] positions, int shift, int[] starts, long[] nextKeys, int[] nextPositions) {
    for (int k = 0; k < keys.length; k++) {
      int place = starts[digit(keys[k], shift)]++;
      nextKeys[place] = keys[k];
      nextPositions[place] = positions[k];
    }
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
  }

  /** Finishes the positions of keys that are in order but for their lowest bits. */
  private void sortRuns(int bits) {
    for (int from = 0, to = 1; from < keys.length; from = to++) {
      while (to < keys.length && (keys[to] ^ keys[from]) >>> bits == 0) {
        to++;
      }
      if (to - from > 1) {
        sortRun(from, to);
      }
    }
  }

  private void sortRun(int from, int to) {
    if (to - from <= FEW) {
      insert(from, to);
    } else if (differingBits(from, to) != 0) {
      RadixSort run =
          new RadixSort(
              Arrays.copyOfRange(keys, from, to), Arrays.copyOfRange(positions, from, to));
      System.arraycopy(run.sort(), 0, positions, from, to - from);
    }
  }

  private void insert(int from, int to) {
    for (int k = from + 1; k < to; k++) {
      long key = keys[k];
      int position = positions[k];
      int place = k;
      for (; place > from && Long.compareUnsigned(keys[place - 1], key) > 0; place--) {
        keys[place] = keys[place - 1];
        positions[place] = positions[place - 1];
      }
      keys[place] = key;
      positions[place] = position;
    }
  }
}
