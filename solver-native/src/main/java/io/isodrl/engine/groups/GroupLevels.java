package io.isodrl.engine.groups;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.Placement;
import io.isodrl.engine.sort.Groups;
import io.isodrl.engine.sort.SortedScores;
import io.isodrl.lanes.OrderedBits;
import java.util.Arrays;

/** The levels of each group by itself, listed group after group. */
final class GroupLevels {
  /** Those of group g are {@code firsts[g]} to {@code firsts[g + 1]}. */
  private final int[] firsts;

  private double[] means = Buffers.NO_DOUBLES;
  private double[] masses = Buffers.NO_DOUBLES;
  private long[] starts = Buffers.NO_LONGS;
  private int count;

  GroupLevels(int groups) {
    firsts = new int[groups + 1];
  }

  /** Adds the current group's next level, which starts at a signed score. */
  void add(double mean, double mass, double start) {
    if (count == means.length) {
      int length = Buffers.grown(count, count + firsts.length);
      means = Arrays.copyOf(means, length);
      masses = Arrays.copyOf(masses, length);
      starts = Arrays.copyOf(starts, length);
    }
    means[count] = mean;
    masses[count] = mass;
    starts[count++] = OrderedBits.of(start);
  }

  /**
   * Starts a group with an empty level, for points of no mass that lie before its real ones. Those
   * take the lowest level of all.
   */
  void addFloor() {
    add(Double.NEGATIVE_INFINITY, 0, Double.NEGATIVE_INFINITY);
  }

  void endGroup(int group) {
    firsts[group + 1] = count;
  }

  /** Sorts the levels of all groups into one list, and returns the way back to the points. */
  Placement mergeInto(Levels merged, Groups groups, double[] scores, double sign, Kernels kernels) {
    SortedScores sorted = new SortedScores(kernels).of(means, count, 1);
    int[] mergedOf = new int[count];
    merged.clear(count);
    for (int k = 0; k < count; k++) {
      int level = sorted.indices()[k];
      if (masses[level] > 0) {
        merged.add(sorted.keys()[k], masses[level], k);
        mergedOf[level] = merged.count() - 1;
      }
    }
    return new GroupPlacement(groups, scores, sign, firsts, Arrays.copyOf(starts, count), mergedOf);
  }
}
