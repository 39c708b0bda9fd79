package io.isodrl.engine.kernel;

import io.isodrl.engine.data.Buffers;
import java.util.Arrays;

/**
 * Blocks of points in order: each one's mass Σp, its sum Σpr, and where it starts. The first {@link
 * #levels} of them are levels, whose rounded means rise strictly. Any above those wait to be
 * pushed.
 */
public final class BlockStack {
  public double[] sums = Buffers.NO_DOUBLES;
  public double[] masses = Buffers.NO_DOUBLES;
  public double[] starts = Buffers.NO_DOUBLES;
  private int levels;

  /** NaN for an empty stack, since no mean is at or below that. */
  private double topMean = Double.NaN;

  public int levels() {
    return levels;
  }

  public void clear() {
    levels = 0;
    topMean = Double.NaN;
  }

  public int capacity() {
    return sums.length;
  }

  public void resize(int capacity) {
    sums = Arrays.copyOf(sums, capacity);
    masses = Arrays.copyOf(masses, capacity);
    starts = Arrays.copyOf(starts, capacity);
  }

  public void set(int block, double mass, double sum, double start) {
    masses[block] = mass;
    sums[block] = sum;
    starts[block] = start;
  }

  /**
   * Pushes a block of positive mass, which swallows the levels whose means are not below its own.
   * Each is swallowed at most once, so n pushes cost O(n).
   */
  public void push(double mass, double sum, double start) {
    int top = levels;
    double mean = sum / mass;
    for (double before = topMean; before >= mean; ) {
      top--;
      mass += masses[top];
      sum += sums[top];
      start = starts[top];
      mean = sum / mass;
      before = top == 0 ? Double.NaN : mean(top - 1);
    }
    set(top, mass, sum, start);
    levels = top + 1;
    topMean = mean;
  }

  /** Pushes so many waiting blocks one by one. */
  void pushEach(int count) {
    for (int block = levels, end = levels + count; block < end; block++) {
      push(masses[block], sums[block], starts[block]);
    }
  }

  /** The same if they are levels among themselves, so that only the first few can pool. */
  void join(int count) {
    int block = levels;
    int end = levels + count;
    for (; block < end && topMean >= mean(block); block++) {
      push(masses[block], sums[block], starts[block]);
    }
    if (levels < block) {
      System.arraycopy(sums, block, sums, levels, end - block);
      System.arraycopy(masses, block, masses, levels, end - block);
      System.arraycopy(starts, block, starts, levels, end - block);
    }
    levels += end - block;
    topMean = mean(levels - 1);
  }

  private double mean(int block) {
    return sums[block] / masses[block];
  }
}
