package io.isodrl.engine.levels;

import io.isodrl.engine.kernel.BlockStack;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;

/**
 * Levels, built by pushing blocks of points in order. O(n).
 *
 * <p>The first blocks go straight onto a {@link BlockStack}. Once they prove to be many, the branch
 * on each is what costs the time. They then wait until there is a chunk, which a kernel pools
 * without branches. Adjacent violators may be pooled in any order, so the fit is the same. A level
 * remembers where its first block started, as a score, an index or a bucket.
 */
public final class PoolAdjacentViolators {
  /** Fewer blocks than this are not worth the room to wait in. */
  private static final int PUSHED_SINGLY = 1024;

  /** Nor is one block for so many points, which is more than pruning leaves of noisy risks. */
  private static final int POINTS_PER_SINGLE = 64;

  /** Noisy risks give about n^⅓ levels. Past this many, expect nearly one a point. */
  private static final int MANY = 1 << 16;

  private final Kernels kernels;
  private final Levels levels = new Levels();
  private final BlockStack stack = new BlockStack();
  private int singlesLeft;
  private int waiting;
  private int maxCount;

  public PoolAdjacentViolators(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Empties the stack, which will get at most {@code maxCount} blocks. */
  public void clear(int maxCount) {
    this.maxCount = maxCount;
    stack.clear();
    singlesLeft =
        kernels.hasVectors() ? PUSHED_SINGLY + maxCount / POINTS_PER_SINGLE : Integer.MAX_VALUE;
    waiting = 0;
  }

  /** Pushes a block of positive mass Σp and sum Σpr. */
  public void push(double mass, double sum, double start) {
    int count = stack.levels() + waiting;
    if (count == stack.capacity()) {
      grow(count);
    }
    if (singlesLeft > 0) {
      singlesLeft--;
      stack.push(mass, sum, start);
    } else {
      stack.set(count, mass, sum, start);
      if (++waiting == Kernels.CHUNK) {
        poolWaiting();
      }
    }
  }

  private void grow(int count) {
    long wanted = count < MANY ? Math.max(16, 4L * count) : 64L * count;
    stack.resize((int) Math.min(maxCount, wanted));
  }

  private void poolWaiting() {
    kernels.poolBlocks(stack, waiting);
    waiting = 0;
  }

  /** Ends the pushing, and returns levels that hold until the stack is cleared. */
  public Levels finish() {
    poolWaiting();
    double[] means = stack.sums;
    double[] masses = stack.masses;
    for (int level = 0; level < stack.levels(); level++) {
      means[level] /= masses[level];
    }
    levels.of(means, masses, stack.starts, stack.levels());
    assert levels.areSound();
    return levels;
  }

  /** Returns one level for equal risks. Their path lies on its hull, so nothing could be pruned. */
  public Levels ofEqual(Points points) {
    clear(1);
    // Adding zero gives risks of −0.0 the value that is predicted for them.
    push(points.totalMass(), points.totalMass() * points.min() + 0.0, 0);
    return finish();
  }
}
