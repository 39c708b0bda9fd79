package io.isodrl.engine.levels;

import static io.isodrl.engine.kernel.Kernels.CHUNK;

import io.isodrl.engine.kernel.BlockStack;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;

/**
 * Levels, built by pushing blocks of points in order.
 *
 * <p>At the bottom of the stack are the levels so far, whose means rise strictly. Blocks wait above
 * them until there is a chunk, which a kernel pools without branches, and whose levels are then
 * joined to the others. Adjacent violators may be pooled in any order, so the fit is the same. n
 * pushes cost O(n). A level remembers where its first block started, as a score, an index or a
 * bucket.
 */
public final class PoolAdjacentViolators {
  /** Fewer blocks are pushed faster one by one. */
  private static final int MIN_CHUNK = 128;

  /** Noisy risks give about n^⅓ levels. Past this many, expect nearly one a point. */
  private static final int MANY = 1 << 16;

  private final Kernels kernels;
  private final Levels levels = new Levels();
  private final BlockStack stack = new BlockStack();
  private int settled;
  private int count;
  private int maxCount;

  public PoolAdjacentViolators(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Empties the stack, which will get at most {@code maxCount} blocks. */
  public void clear(int maxCount) {
    this.maxCount = maxCount;
    settled = 0;
    count = 0;
  }

  /** Pushes a block of positive mass Σp and sum Σpr. */
  public void push(double mass, double sum, double start) {
    if (count == stack.capacity()) {
      long wanted = count < MANY ? Math.max(16, 4L * count) : 64L * count;
      stack.resize((int) Math.min(maxCount, wanted));
    }
    stack.set(count++, mass, sum, start);
    if (count - settled == CHUNK) {
      settle();
    }
  }

  private void settle() {
    count =
        count - settled < MIN_CHUNK
            ? stack.settle(settled, settled, count)
            : kernels.poolBlocks(stack, settled, count);
    settled = count;
  }

  /** Ends the pushing, and returns levels that hold until the stack is cleared. */
  public Levels finish() {
    settle();
    double[] means = stack.sums;
    double[] masses = stack.masses;
    for (int level = 0; level < count; level++) {
      means[level] /= masses[level];
    }
    levels.of(means, masses, stack.starts, count);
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
