package io.isodrl.engine.levels;

import io.isodrl.engine.data.Buffers;
import java.util.Arrays;

/**
 * The levels of a fit, in increasing order: each one's mean, its mass, and where it starts, as a
 * score, an index or a bucket. The arrays may be longer than {@link #count}.
 */
public final class Levels {
  private double[] means = Buffers.NO_DOUBLES;
  private double[] masses = Buffers.NO_DOUBLES;
  private double[] starts = Buffers.NO_DOUBLES;
  private int count;

  public Levels() {}

  Levels of(double[] means, double[] masses, double[] starts, int count) {
    this.means = means;
    this.masses = masses;
    this.starts = starts;
    this.count = count;
    return this;
  }

  /** Empties the levels, and makes room for so many. */
  public void clear(int capacity) {
    of(
        Buffers.atLeast(means, capacity),
        Buffers.atLeast(masses, capacity),
        Buffers.atLeast(starts, capacity),
        0);
  }

  /** Adds a level, which joins the last if their means are equal. */
  public void add(double mean, double mass, double start) {
    if (count > 0 && means[count - 1] == mean) {
      masses[count - 1] += mass;
    } else {
      means[count] = mean;
      masses[count] = mass;
      starts[count++] = start;
    }
  }

  /** Shortens arrays that are large and mostly unused, and returns whether it did. */
  boolean trim() {
    boolean isWasteful = means.length > 2L * count + 1024;
    if (isWasteful) {
      of(
          Arrays.copyOf(means, count),
          Arrays.copyOf(masses, count),
          Arrays.copyOf(starts, count),
          count);
    }
    return isWasteful;
  }

  public int count() {
    return count;
  }

  public double[] means() {
    return means;
  }

  public double[] masses() {
    return masses;
  }

  public double[] starts() {
    return starts;
  }

  /** Returns where a level starts, among whole numbers. The first takes any positions before it. */
  int start(int level) {
    return level == 0 ? 0 : (int) starts[level];
  }

  /** Returns where the next level starts, among {@code size} positions that are whole numbers. */
  public int end(int level, int size) {
    return level + 1 < count ? (int) starts[level + 1] : size;
  }

  /** Returns the last level that starts at or before {@code position}, or else the first. */
  int levelAt(double position) {
    return levelAt(position, 0, count - 1);
  }

  /** The same, when the answer is known to lie from {@code low} to {@code high}. */
  int levelAt(double position, int low, int high) {
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (starts[middle] <= position) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Returns whether the means and the starts both rise, and every level has mass. */
  boolean areSound() {
    for (int level = 0; level < count; level++) {
      if (!(masses[level] > 0)
          || (level > 0
              && !(means[level - 1] < means[level] && starts[level - 1] < starts[level]))) {
        return false;
      }
    }
    return true;
  }
}
