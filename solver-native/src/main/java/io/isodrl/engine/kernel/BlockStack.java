package io.isodrl.engine.kernel;

import io.isodrl.engine.data.Buffers;
import java.util.Arrays;

/** Blocks of points in order: each one's mass Σp, its sum Σpr, and where it starts. */
public final class BlockStack {
  public double[] sums = Buffers.NO_DOUBLES;
  public double[] masses = Buffers.NO_DOUBLES;
  public double[] starts = Buffers.NO_DOUBLES;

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

  public double mean(int block) {
    return sums[block] / masses[block];
  }

  /**
   * Pushes the blocks {@code from} to {@code to} onto the levels before {@code top}, and returns
   * the new top. A block swallows the levels whose means are not below its own. Each is swallowed
   * at most once, so n pushes cost O(n).
   */
  public int settle(int top, int from, int to) {
    double topMean = top == 0 ? Double.NaN : mean(top - 1);
    for (int block = from; block < to; block++) {
      double mass = masses[block];
      double sum = sums[block];
      double start = starts[block];
      double mean = sum / mass;
      while (topMean >= mean) {
        top--;
        mass += masses[top];
        sum += sums[top];
        start = starts[top];
        mean = sum / mass;
        topMean = top == 0 ? Double.NaN : mean(top - 1);
      }
      set(top++, mass, sum, start);
      topMean = mean;
    }
    return top;
  }

  /**
   * The same for the blocks right above the levels, if they are levels among themselves, so that
   * only the first few can pool.
   */
  int join(int from, int to) {
    int top = from;
    while (from < to && top > 0 && mean(top - 1) >= mean(from)) {
      top = settle(top, from, ++from);
    }
    if (top < from) {
      System.arraycopy(sums, from, sums, top, to - from);
      System.arraycopy(masses, from, masses, top, to - from);
      System.arraycopy(starts, from, starts, top, to - from);
    }
    return top + to - from;
  }
}
