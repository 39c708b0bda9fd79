package io.isodrl.engine.levels;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.points.Points;

/**
 * Lists the levels of points in order by index, from their fitted values. O(n).
 *
 * <p>Where a short level ends is a toss-up. So the ends are first marked in a bitmap, without a
 * branch, and a word of it that lies within one level is known by its two ends.
 */
final class LevelListing {
  private final Levels levels = new Levels();
  private long[] ends = Buffers.NO_LONGS;
  private double[] means = Buffers.NO_DOUBLES;
  private double[] masses = Buffers.NO_DOUBLES;
  private double[] starts = Buffers.NO_DOUBLES;

  /** Returns levels that start at positions along the order, and hold until the next call. */
  Levels list(double[] values, Points points, boolean descending) {
    int size = points.size();
    int count = markEnds(values, size);
    means = Buffers.atLeast(means, count);
    masses = Buffers.atLeast(masses, count);
    starts = Buffers.atLeast(starts, count);
    int level = descending ? count - 1 : 0;
    for (int word = 0, from = 0; from < size; word++) {
      for (long bits = ends[word]; bits != 0; bits &= bits - 1) {
        int to = word * Long.SIZE + Long.numberOfTrailingZeros(bits) + 1;
        means[level] = values[from];
        masses[level] = points.masses() == null ? to - from : mass(points, from, to);
        starts[level] = descending ? size - to : from;
        level += descending ? -1 : 1;
        from = to;
      }
    }
    levels.of(means, masses, starts, count);
    assert levels.areSound();
    return levels;
  }

  /** Sets the bit of each level's last point, and returns their number. */
  private int markEnds(double[] values, int size) {
    int words = (size - 1) / Long.SIZE + 1;
    ends = Buffers.atLeast(ends, words);
    int count = 1;
    for (int word = 0; word < words; word++) {
      int from = word * Long.SIZE;
      int last = from + Math.min(Long.SIZE, size - 1 - from);
      ends[word] = values[from] == values[last] ? 0 : changes(values, from, last);
      count += Long.bitCount(ends[word]);
    }
    ends[words - 1] |= 1L << (size - 1);
    return count;
  }

  private static long changes(double[] values, int from, int last) {
    long bits = 0;
    for (int i = last - 1; i >= from; i--) {
      bits = 2 * bits + (-Double.doubleToRawLongBits(Math.abs(values[i + 1] - values[i])) >>> 63);
    }
    return bits;
  }

  private static double mass(Points points, int from, int to) {
    double mass = 0;
    for (int i = from; i < to; i++) {
      mass += points.mass(i);
    }
    return mass;
  }
}
