package io.isodrl.engine.levels;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.points.Points;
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

  private final Levels levels = new Levels();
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

  /** Ends the pushing, and returns levels that hold until the stack is cleared. */
  public Levels finish() {
    for (int level = 0; level < count; level++) {
      sums[level] /= masses[level];
    }
    levels.of(sums, masses, starts, count);
    assert levels.areSound();
    return levels;
  }

  /** Returns one level for equal risks. Their path lies on its hull, so nothing could be pruned. */
  public Levels ofEqual(Points points) {
    clear(1);
    push(points.totalMass(), points.totalMass() * points.min(), 0);
    return finish();
  }
}
