package io.isodrl.engine.total;

import io.isodrl.engine.data.Buffers;
import java.util.Arrays;

/**
 * Levels, built by pushing blocks of points in order.
 *
 * <p>The means on the stack increase strictly: a block swallows those before it until that holds.
 * Each block is swallowed at most once, so n pushes cost O(n). A level remembers where its first
 * block started, as a score, an index or a bucket.
 */
public final class PoolAdjacentViolators {
  /** Noisy risks give about n^⅓ levels. Past this many, expect nearly one a point. */
  private static final int MANY = 1 << 16;

  private double[] sums = Buffers.NO_DOUBLES;
  private double[] masses = Buffers.NO_DOUBLES;
  private double[] starts = Buffers.NO_DOUBLES;
  private int count;
  private int maxCount;
  private double topMean;

  /** Empties the stack, which will get at most {@code maxCount} blocks. */
  public void clear(int maxCount) {
    this.maxCount = maxCount;
    count = 0;
    topMean = Double.NEGATIVE_INFINITY;
  }

  /** Pushes a block of positive mass Σp and sum Σpr. */
  public void push(double mass, double sum, double start) {
    int top = count;
    double mean = sum / mass;
    for (double before = topMean; before >= mean; ) {
      top--;
      mass += masses[top];
      sum += sums[top];
      start = starts[top];
      mean = sum / mass;
      before = top == 0 ? Double.NEGATIVE_INFINITY : sums[top - 1] / masses[top - 1];
    }
    if (top == sums.length) {
      grow();
    }
    masses[top] = mass;
    sums[top] = sum;
    starts[top] = start;
    count = top + 1;
    topMean = mean;
  }

  private void grow() {
    long wanted = sums.length < MANY ? Math.max(16, 4L * sums.length) : 64L * sums.length;
    int capacity = (int) Math.min(maxCount, wanted);
    sums = Arrays.copyOf(sums, capacity);
    masses = Arrays.copyOf(masses, capacity);
    starts = Arrays.copyOf(starts, capacity);
  }

  /** Ends the pushing and returns the levels' means, which take the place of their sums. */
  public double[] finish() {
    for (int level = 0; level < count; level++) {
      sums[level] /= masses[level];
    }
    return sums;
  }

  public int count() {
    return count;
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
  int end(int level, int size) {
    return level + 1 < count ? (int) starts[level + 1] : size;
  }

  /** Returns the last level that starts at or before {@code position}, or else the first. */
  public int levelAt(double position) {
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
}
