package io.isodrl.engine.total;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.BucketTable;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import org.jspecify.annotations.Nullable;

/** Projects points that are already in order, with runs of equal length as buckets. O(n). */
public final class IndexProjector {
  /** Below this size the filter costs more than it saves. */
  private static final int MIN_FILTERED = 256;

  private final Points points;
  private final RunWalk walk;
  private final HullFilter filter = new HullFilter();
  private final BucketTable reversedRuns = new BucketTable();
  private double[] reversedRisks = Buffers.NO_DOUBLES;
  private double[] reversedMasses = Buffers.NO_DOUBLES;

  public IndexProjector(Points points, PoolAdjacentViolators levels) {
    this.points = points;
    this.walk = new RunWalk(levels);
  }

  /** Returns whether every point has mass and no risk is out of order. Noise stops it at once. */
  public static boolean isIsotonic(Points points, boolean descending) {
    double[] risks = points.risks();
    int size = points.size();
    for (int i = 1; i < size; i++) {
      if (descending ? risks[i - 1] < risks[i] : risks[i - 1] > risks[i]) {
        return false;
      }
    }
    return !points.hasMassless();
  }

  /** Builds the levels. They start at positions counted from the end if {@code descending}. */
  public void project(boolean descending) {
    int size = points.size();
    walk.begin(points);
    if (size >= MIN_FILTERED) {
      walkKeptRuns(descending);
    } else if (descending) {
      walk.walkAll(risksReversed(0, size), massesReversed(0, size), size);
    } else {
      walk.walkAll(points.risks(), points.masses(), size);
    }
    walk.end();
  }

  private void walkKeptRuns(boolean descending) {
    BucketTable runs = descending ? reversedRuns.reverse(points.runs()) : points.runs();
    filter.filter(runs, points.min(), points.max());
    for (int kept = 0; kept < filter.count(); kept++) {
      Workers.checkInterrupt();
      int run = filter.bucket(kept);
      int length = (int) runs.count(run);
      int from = (descending ? runs.buckets() - 1 - run : run) * points.runLength();
      int to = from + length;
      if (descending) {
        walk.walkKept(
            filter,
            kept,
            risksReversed(from, to),
            massesReversed(from, to),
            0,
            length,
            points.size() - to);
      } else {
        walk.walkKept(filter, kept, points.risks(), points.masses(), from, to, 0);
      }
    }
  }

  private double[] risksReversed(int from, int to) {
    reversedRisks = reverse(points.risks(), from, to, reversedRisks);
    return reversedRisks;
  }

  private double @Nullable [] massesReversed(int from, int to) {
    double[] masses = points.masses();
    if (masses == null) {
      return null;
    }
    reversedMasses = reverse(masses, from, to, reversedMasses);
    return reversedMasses;
  }

  private static double[] reverse(double[] values, int from, int to, double[] buffer) {
    double[] reversed = Buffers.atLeast(buffer, to - from);
    for (int i = 0; i < to - from; i++) {
      reversed[i] = values[to - 1 - i];
    }
    return reversed;
  }

  /** Gives each point the value of its level. */
  public static void spread(
      Kernels kernels,
      PoolAdjacentViolators levels,
      boolean descending,
      double[] perLevel,
      double[] out) {
    int size = out.length;
    int from = 0;
    for (int level = 0; level < levels.count(); level++) {
      int to = levels.end(level, size);
      int first = descending ? size - to : from;
      if (to - from == 1) {
        out[first] = perLevel[level];
      } else {
        for (int end = first + (to - from); first < end; first = Workers.sliceEnd(first, end)) {
          kernels.fill(out, first, Workers.sliceEnd(first, end), perLevel[level]);
        }
      }
      from = to;
    }
  }
}
