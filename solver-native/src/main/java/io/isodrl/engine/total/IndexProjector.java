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

  /** Where the hull bends every so many runs or more often, pooling all beats walking. */
  private static final int DENSE_RUNS = 3;

  /** Fewer points have so few runs that any hull is dense. */
  private static final int MIN_DENSE = 4096;

  /** A level of up to this many points is spread without a loop over its length. */
  private static final int SHORT_LEVEL = 4;

  private final Points points;
  private final PoolAdjacentViolators levels;
  private final RunWalk walk;
  private final HullFilter filter = new HullFilter();
  private final BucketTable reversedRuns = new BucketTable();
  private @Nullable DescentPooling descents;
  private double[] reversedRisks = Buffers.NO_DOUBLES;
  private double[] reversedMasses = Buffers.NO_DOUBLES;

  public IndexProjector(Points points, PoolAdjacentViolators levels) {
    this.points = points;
    this.levels = levels;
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
    if (size < MIN_FILTERED) {
      walkAll(size, descending);
      return;
    }
    BucketTable runs = descending ? reversedRuns.reverse(points.runs()) : points.runs();
    filter.filter(runs, points.min(), points.max());
    boolean dense = size >= MIN_DENSE && filter.pieces() > runs.buckets() / DENSE_RUNS;
    if (dense && !points.hasMassless()) {
      poolDescents(size, descending);
    } else {
      walkKeptRuns(runs, descending);
    }
  }

  private void walkAll(int size, boolean descending) {
    walk.begin(points);
    if (descending) {
      walk.walkAll(risksReversed(0, size), massesReversed(0, size), size);
    } else {
      walk.walkAll(points.risks(), points.masses(), size);
    }
    walk.end();
  }

  private void poolDescents(int size, boolean descending) {
    if (descents == null) {
      descents = new DescentPooling(levels);
    }
    levels.clear(size);
    for (int done = 0, length; done < size; done += length) {
      Workers.checkInterrupt();
      length = Math.min(DescentPooling.CHUNK, size - done);
      if (descending) {
        int to = size - done;
        descents.push(
            risksReversed(to - length, to), massesReversed(to - length, to), 0, length, done);
      } else {
        descents.push(points.risks(), points.masses(), done, done + length, 0);
      }
    }
  }

  private void walkKeptRuns(BucketTable runs, boolean descending) {
    walk.begin(points);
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
    walk.end();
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
    int count = levels.count();
    for (int k = 0, from = 0, to; k < count; k++, from = to) {
      int level = descending ? count - 1 - k : k;
      to = descending ? size - levels.start(level) : levels.end(level, size);
      double value = perLevel[level];
      if (to - from <= SHORT_LEVEL && from <= size - SHORT_LEVEL) {
        // Later levels overwrite the excess, and a fixed length is never mispredicted.
        for (int i = 0; i < SHORT_LEVEL; i++) {
          out[from + i] = value;
        }
      } else {
        for (; from < to; from = Workers.sliceEnd(from, to)) {
          kernels.fill(out, from, Workers.sliceEnd(from, to), value);
        }
      }
    }
  }
}
