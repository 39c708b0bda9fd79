package io.isodrl.engine.total;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Gaps;
import io.isodrl.engine.levels.IndexPlacement;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.PatchedFit;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.levels.PoolAdjacentViolators;
import io.isodrl.engine.levels.PooledFit;
import io.isodrl.engine.levels.UnpooledFit;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.engine.prune.RunWalk;
import io.isodrl.threads.Workers;
import org.jspecify.annotations.Nullable;

/** Projects points that are already in order, with runs of equal length as buckets. O(n). */
public final class IndexPlan implements Plan {
  /** Below this size the filter costs more than it saves. */
  private static final int MIN_FILTERED = 256;

  /** Fewer pruned points are not worth cutting a chunk short for. */
  private static final int MIN_GAP = 1024;

  /** Fewer points have so few runs that any hull is dense. */
  private static final int MIN_DENSE = 4096;

  private final Kernels kernels;
  private final Workers workers;
  private final PoolAdjacentViolators levels;
  private final RunWalk walk;
  private final UnpooledFit unpooled = new UnpooledFit();
  private final IndexPlacement placement;
  private final PooledFit pooled;
  private final HullFilter filter;
  private final BucketTable reversedRuns = new BucketTable();
  private final Gaps gaps = new Gaps();
  private @Nullable DescentPooling descents;
  private @Nullable PatchedFit patched;
  private double[] reversedRisks = Buffers.NO_DOUBLES;
  private double[] reversedMasses = Buffers.NO_DOUBLES;
  private boolean descending;

  public IndexPlan(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    levels = new PoolAdjacentViolators(kernels);
    walk = new RunWalk(levels);
    filter = new HullFilter(kernels);
    placement = new IndexPlacement(kernels);
    pooled = new PooledFit(kernels, workers);
  }

  /** Makes this the plan for one direction. */
  public IndexPlan towards(boolean descending) {
    this.descending = descending;
    return this;
  }

  @Override
  public Plan prepare() {
    boolean falls = descending;
    return points -> new IndexPlan(kernels, workers).towards(falls).project(points);
  }

  @Override
  public Fit project(Points points) {
    if (!points.isConstant() && isIsotonic(points)) {
      return unpooled.inOrder(points, descending);
    }
    int size = points.size();
    if (points.isConstant() || size < MIN_FILTERED) {
      return fit(points, points.isConstant() ? levels.ofEqual(points) : walkAll(points, size));
    }
    if (size < MIN_DENSE || points.hasMassless()) {
      return fit(points, walkKeptRuns(points, filter(points)));
    }
    return projectLarge(points);
  }

  /** Walks where the filter leaves little, and otherwise pools all but its longer gaps. */
  private Fit projectLarge(Points points) {
    boolean canPatch = kernels.hasVectors() || RunShape.hasFewPeaks(points, descending);
    if (canPatch && RunShape.runsAreInOrder(points, descending, kernels.hasVectors())) {
      return patch(points, gaps.clear(0));
    }
    BucketTable runs = filter(points);
    if (!RunShape.isDense(filter, runs.buckets(), kernels.hasVectors())) {
      return fit(points, walkKeptRuns(points, runs));
    }
    return canPatch
        ? patch(points, listGaps(points))
        : fit(points, poolDescents(points, points.size()));
  }

  private Fit patch(Points points, Gaps skipped) {
    patched = patched == null ? new PatchedFit(kernels, workers) : patched;
    return patched.of(points, skipped, descending);
  }

  /** Goes by index in either direction. The runs between two kept ones lie within one level. */
  private Gaps listGaps(Points points) {
    BucketTable runs = points.runs();
    gaps.clear(points.size() / MIN_GAP);
    for (int k = 0, seen = 0; k < filter.count(); k++) {
      int kept = descending ? filter.count() - 1 - k : k;
      int run = descending ? runs.buckets() - 1 - filter.bucket(kept) : filter.bucket(kept);
      int from = run * points.runLength();
      if (from - seen >= MIN_GAP) {
        int later = descending ? kept + 1 : kept;
        gaps.add(seen, from, filter.pooledMass(later), filter.pooledSum(later));
      }
      seen = from + (int) runs.count(run);
    }
    return gaps;
  }

  private Fit fit(Points points, Levels found) {
    return pooled.of(points, found, placement.of(points.size(), descending));
  }

  /** Filters the runs, and returns them in the order's direction. */
  private BucketTable filter(Points points) {
    BucketTable runs = descending ? reversedRuns.reverse(points.runs()) : points.runs();
    filter.filter(runs, points.min(), points.max());
    return runs;
  }

  /** Returns whether every point has mass and no risk is out of order. Noise stops it at once. */
  private boolean isIsotonic(Points points) {
    double[] risks = points.risks();
    int size = points.size();
    for (int i = 1; i < size; i++) {
      if (descending ? risks[i - 1] < risks[i] : risks[i - 1] > risks[i]) {
        return false;
      }
    }
    return !points.hasMassless();
  }

  private Levels walkAll(Points points, int size) {
    walk.begin(points);
    if (descending) {
      walk.walkAll(risksReversed(points, 0, size), massesReversed(points, 0, size), size);
    } else {
      walk.walkAll(points.risks(), points.masses(), size);
    }
    return walk.end();
  }

  private Levels poolDescents(Points points, int size) {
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
            risksReversed(points, to - length, to),
            massesReversed(points, to - length, to),
            0,
            length,
            done);
      } else {
        descents.push(points.risks(), points.masses(), done, done + length, 0);
      }
    }
    return levels.finish();
  }

  private Levels walkKeptRuns(Points points, BucketTable runs) {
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
            risksReversed(points, from, to),
            massesReversed(points, from, to),
            0,
            length,
            points.size() - to);
      } else {
        walk.walkKept(filter, kept, points.risks(), points.masses(), from, to, 0);
      }
    }
    return walk.end();
  }

  private double[] risksReversed(Points points, int from, int to) {
    reversedRisks = reverse(points.risks(), from, to, reversedRisks);
    return reversedRisks;
  }

  private double @Nullable [] massesReversed(Points points, int from, int to) {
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
}
