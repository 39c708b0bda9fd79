package io.isodrl.engine.total;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.data.Points;
import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.BucketTable;
import io.isodrl.engine.kernel.Kernels;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Projects points that are already in order, with runs of equal length as buckets. O(n). */
public final class IndexProjector {
  /** Below this size the filter costs more than it saves. */
  private static final int MIN_FILTERED = 256;

  private final Kernels kernels;
  private final Workers workers;
  private final Points points;
  private final PathWalk walk;
  private final BucketTable table = new BucketTable();
  private final HullFilter filter = new HullFilter();
  private final IntConsumer sumSlice = this::sumSlice;
  private double[] reversedRisks = Buffers.NO_DOUBLES;
  private double[] reversedMasses = Buffers.NO_DOUBLES;
  private double[] risks = Buffers.NO_DOUBLES;
  private double @Nullable [] masses;
  private int run;

  public IndexProjector(
      Kernels kernels, Workers workers, Points points, PoolAdjacentViolators levels) {
    this.kernels = kernels;
    this.workers = workers;
    this.points = points;
    this.walk = new PathWalk(levels);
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
    risks = points.risks();
    masses = points.masses();
    if (descending) {
      reversedRisks = reverse(risks, Buffers.atLeast(reversedRisks, size), size);
      risks = reversedRisks;
      if (masses != null) {
        reversedMasses = reverse(masses, Buffers.atLeast(reversedMasses, size), size);
        masses = reversedMasses;
      }
    }
    walk.begin(size);
    if (size < MIN_FILTERED) {
      walk.walkAll(null, risks, masses, 0, size);
    } else {
      walkKeptRuns(size);
    }
    walk.end();
  }

  private void walkKeptRuns(int size) {
    // The path rises about n^⅓ above the hull of noisy risks, and a run dips half its length.
    run = Math.max(16, Integer.highestOneBit((int) (1.5 * Math.cbrt(size))));
    table.clear((size - 1) / run + 1);
    workers.run(Workers.slices(size), sumSlice);
    filter.filter(table, points.min(), points.max());
    for (int kept = 0; kept < filter.count(); kept++) {
      Workers.checkInterrupt();
      int from = filter.bucket(kept) * run;
      walk.walkKept(filter, kept, null, risks, masses, from, from + Math.min(run, size - from));
    }
  }

  private void sumSlice(int slice) {
    int from = slice * Workers.SLICE;
    kernels.sumRuns(risks, masses, from, Workers.sliceEnd(from, points.size()), run, table);
  }

  private static double[] reverse(double[] values, double[] reversed, int size) {
    for (int i = 0; i < size; i++) {
      reversed[i] = values[size - 1 - i];
    }
    return reversed;
  }

  /** Gives each point the value of its level. */
  public static void spread(
      PoolAdjacentViolators levels, boolean descending, double[] perLevel, double[] out) {
    int size = out.length;
    int from = 0;
    for (int level = 0; level < levels.count(); level++) {
      int to = level + 1 < levels.count() ? (int) levels.starts()[level + 1] : size;
      int first = descending ? size - to : from;
      if (to - from == 1) {
        out[first] = perLevel[level];
      } else {
        Arrays.fill(out, first, first + (to - from), perLevel[level]);
      }
      from = to;
    }
  }
}
