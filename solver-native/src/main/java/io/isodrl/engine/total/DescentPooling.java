package io.isodrl.engine.total;

import io.isodrl.engine.levels.PoolAdjacentViolators;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Pools ordered points whose levels are too short to prune, where there are no vectors to sweep.
 *
 * <p>Pushing those one by one is mostly mispredicted branches. Adjacent violators may be pooled in
 * any order, so a chunk first goes through passes that have no branch, each of which pools every
 * stretch of blocks whose means do not rise. The passes stop when one no longer shrinks the chunk
 * by a fixed share, so the cost is O(n).
 */
final class DescentPooling {
  /** Keeps the blocks in the first-level cache. */
  static final int CHUNK = 512;

  /** Another pass pays if the last one left at most this share of the blocks. */
  private static final double WORTH_A_PASS = 0.8;

  /** What a block takes over from the one before: all after a descent, nothing after a rise. */
  private static final double[] CARRIED = {1, 0};

  private final PoolAdjacentViolators levels;
  private final double[] masses = new double[CHUNK];
  private final double[] sums = new double[CHUNK];
  private final double[] means = new double[CHUNK];
  private final int[] lasts = new int[CHUNK];
  private final int[] rises = new int[CHUNK];

  DescentPooling(PoolAdjacentViolators levels) {
    this.levels = levels;
  }

  /** Pushes at most a chunk of points with mass. Point i is at position {@code origin + i}. */
  void push(double[] risks, double @Nullable [] pointMasses, int from, int to, int origin) {
    int count = to - from;
    load(risks, pointMasses, from, count);
    for (int left = findRises(count); left <= WORTH_A_PASS * count; left = findRises(count)) {
      poolDescents(count);
      count = left;
      for (int i = 0; i < count; i++) {
        means[i] = sums[i] / masses[i];
      }
    }
    for (int i = 0, start = 0; i < count; start = lasts[i++] + 1) {
      levels.push(masses[i], sums[i], origin + from + start);
    }
  }

  private void load(double[] risks, double @Nullable [] pointMasses, int from, int count) {
    System.arraycopy(risks, from, means, 0, count);
    if (pointMasses == null) {
      Arrays.fill(masses, 0, count, 1);
    } else {
      System.arraycopy(pointMasses, from, masses, 0, count);
    }
    for (int i = 0; i < count; i++) {
      sums[i] = masses[i] * means[i];
    }
    Arrays.setAll(lasts, i -> i);
  }

  /** Marks each block whose mean is above the one before, and returns how many a pass leaves. */
  private int findRises(int count) {
    int left = 1;
    for (int i = 1; i < count; i++) {
      int rise = (int) (Double.doubleToRawLongBits(means[i - 1] - means[i]) >>> 63);
      rises[i] = rise;
      left += rise;
    }
    return left;
  }

  private void poolDescents(int count) {
    double mass = masses[0];
    double sum = sums[0];
    for (int i = 1, block = 0; i < count; i++) {
      int rise = rises[i];
      block += rise;
      mass = mass * CARRIED[rise] + masses[i];
      sum = sum * CARRIED[rise] + sums[i];
      masses[block] = mass;
      sums[block] = sum;
      lasts[block] = lasts[i];
    }
  }
}
