package io.isodrl.engine.groups;

import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.OutputScratch;
import io.isodrl.engine.levels.Placement;
import io.isodrl.engine.sort.Groups;
import io.isodrl.lanes.OrderedBits;
import java.util.Arrays;

/** Finds each point among the levels of its own group, by its signed score. */
final class GroupPlacement implements Placement {
  /** Points that are searched for side by side, so that no search waits for its own last step. */
  private static final int BATCH = 256;

  private final Groups groups;
  private final double[] scores;
  private final double sign;

  /**
   * The levels of group g are {@code firsts[g]} to {@code firsts[g + 1]}. The first takes any
   * points before it.
   */
  private final int[] firsts;

  /**
   * By such a level: where it starts, in {@link OrderedBits}, and its number among the levels of
   * all groups.
   */
  private final long[] starts;

  private final int[] mergedOf;

  GroupPlacement(
      Groups groups, double[] scores, double sign, int[] firsts, long[] starts, int[] mergedOf) {
    this.groups = groups;
    this.scores = scores;
    this.sign = sign;
    this.firsts = firsts;
    this.starts = starts;
    this.mergedOf = mergedOf;
  }

  @Override
  public void spread(Levels levels, double[] perLevel, double[] out, OutputScratch scratch) {
    double[] values = Arrays.stream(mergedOf).mapToDouble(level -> perLevel[level]).toArray();
    int[] found = new int[BATCH];
    int[] left = new int[BATCH];
    long[] keys = new long[BATCH];
    for (int from = 0, count; from < scores.length; from += count) {
      count = Math.min(BATCH, scores.length - from);
      int most = 0;
      for (int k = 0; k < count; k++) {
        keys[k] = OrderedBits.of(sign * scores[from + k]);
        found[k] = firsts[groups.of(from + k)];
        left[k] = firsts[groups.of(from + k) + 1] - found[k];
        most = Math.max(most, left[k]);
      }
      for (; most > 1; most -= most / 2) {
        halve(keys, count, found, left);
      }
      for (int k = 0; k < count; k++) {
        out[from + k] = values[found[k]];
      }
    }
  }

  private void halve(long[] keys, int count, int[] found, int[] left) {
    for (int k = 0; k < count; k++) {
      int half = left[k] >>> 1;
      found[k] += half & OrderedBits.maskIfAtMost(starts[found[k] + half], keys[k]);
      left[k] -= half;
    }
  }

  @Override
  public boolean reads(double[] array) {
    return array == scores;
  }

  @Override
  public int levelAt(Levels levels, double[] point) {
    throw new UnsupportedOperationException("a new point has no group");
  }
}
