package io.isodrl.engine.groups;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.levels.PooledFit;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.sort.Groups;
import io.isodrl.engine.total.ScorePlan;
import io.isodrl.threads.Workers;

/**
 * Projects onto scores within groups: each group by itself, and then their levels are merged. O(n).
 * Immutable.
 */
public final class GroupedScores implements Plan {
  private final Kernels kernels;
  private final Workers workers;
  private final double[] scores;
  private final double sign;
  private final Groups groups;

  /** Takes groups that are numbered from 0 with no gap. The order is by sign times the score. */
  public GroupedScores(
      double[] scores, double sign, int[] groupOf, Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    this.scores = scores;
    this.sign = sign;
    groups = new Groups(groupOf);
  }

  @Override
  public Fit project(Points points) {
    GroupLevels all = new GroupLevels(groups.count());
    OneGroup one = new OneGroup(deal(points), points);
    for (int group = 0; group < groups.count(); group++) {
      Workers.checkInterrupt();
      one.project(groups.start(group), groups.start(group + 1), all);
      all.endGroup(group);
    }
    Levels merged = new Levels();
    return new PooledFit(kernels, workers)
        .of(points, merged, all.mergeInto(merged, groups, scores, sign, kernels));
  }

  /**
   * Returns the points group after group: each one's signed score, its risk, and any mass. With
   * many groups each write misses the cache, so those lie side by side.
   */
  private double[] deal(Points points) {
    double[] masses = points.masses();
    int fields = masses == null ? 2 : 3;
    double[] dealt = new double[Math.multiplyExact(fields, points.size())];
    int[] next = groups.cursors();
    for (int i = 0; i < points.size(); i++) {
      int at = fields * next[groups.of(i)]++;
      dealt[at] = sign * scores[i];
      dealt[at + 1] = points.risks()[i];
      if (masses != null) {
        dealt[at + 2] = masses[i];
      }
    }
    return dealt;
  }

  /** The stages that project a group, used again for each. */
  private final class OneGroup {
    private final double[] dealt;
    private final Points all;
    private final Points own = new Points(kernels, workers);
    private final ScorePlan plan = new ScorePlan(kernels, workers);
    private double[] keys = Buffers.NO_DOUBLES;
    private double[] risks = Buffers.NO_DOUBLES;
    private double[] masses = Buffers.NO_DOUBLES;

    OneGroup(double[] dealt, Points all) {
      this.dealt = dealt;
      this.all = all;
    }

    void project(int from, int to, GroupLevels found) {
      boolean hasMasses = all.masses() != null;
      int size = gather(from, to, hasMasses);
      if (all.hasMassless()) {
        found.addFloor();
      }
      if (size == 0) {
        return;
      }
      own.load(risks, hasMasses ? masses : null, size);
      Levels levels = plan.along(keys, 1).findLevels(own);
      for (int level = 0; level < levels.count(); level++) {
        found.add(
            own.toRisk(levels.means()[level]),
            own.toMass(levels.masses()[level]),
            level == 0 && all.hasMassless() ? leastKey(size) : levels.starts()[level]);
      }
    }

    /** Takes the points that have mass, and returns their number. */
    private int gather(int from, int to, boolean hasMasses) {
      int fields = hasMasses ? 3 : 2;
      keys = Buffers.atLeast(keys, to - from);
      risks = Buffers.atLeast(risks, to - from);
      masses = Buffers.atLeast(masses, hasMasses ? to - from : 0);
      int size = 0;
      for (int at = fields * from; at < fields * to; at += fields) {
        keys[size] = dealt[at];
        risks[size] = dealt[at + 1];
        if (hasMasses) {
          masses[size] = dealt[at + 2];
        }
        size += !hasMasses || dealt[at + 2] > 0 ? 1 : 0;
      }
      return size;
    }

    private double leastKey(int size) {
      double least = keys[0];
      for (int i = 1; i < size; i++) {
        least = Math.min(least, keys[i]);
      }
      return least;
    }
  }
}
