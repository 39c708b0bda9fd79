package io.isodrl.engine.total;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.PatchedFit;
import io.isodrl.engine.levels.Patches;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.prune.HullFilter;

/** Hands the runs of points that all have mass to {@link Patches}, and knows when that pays. */
final class RunPatching {
  /** Up to this share of falls among neighbours, patches win even without vectors. */
  private static final double RARE = 0.25;

  private static final int SAMPLED_RUNS = 32;

  private final Kernels kernels;
  private final PatchedFit fit;
  private boolean descending;

  RunPatching(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    fit = new PatchedFit(kernels, workers);
  }

  RunPatching towards(boolean descending) {
    this.descending = descending;
    return this;
  }

  /** Returns whether the runs' means follow the order, so that the filter would keep them all. */
  boolean runsAreInOrder(Points points) {
    BucketTable runs = points.runs();
    for (int run = 1; run < runs.buckets(); run++) {
      double rise = runs.sum(run) * runs.mass(run - 1) - runs.sum(run - 1) * runs.mass(run);
      if (descending ? rise >= 0 : rise <= 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the kernels can find long joins among these points. */
  boolean seesFar(Points points) {
    return kernels.maxReach() > 1 && points.masses() == null;
  }

  /** Judges by a few runs. */
  boolean fallsAreRare(Points points) {
    double[] risks = points.risks();
    int length = points.runLength();
    int falls = 0;
    for (int k = 0; k < SAMPLED_RUNS; k++) {
      int from = Workers.partStart(k, SAMPLED_RUNS, points.size() - length);
      for (int i = from; i < from + length; i++) {
        falls += (descending ? risks[i] < risks[i + 1] : risks[i] > risks[i + 1]) ? 1 : 0;
      }
    }
    return falls <= RARE * SAMPLED_RUNS * length;
  }

  Fit patchAll(Points points) {
    fit.begin(points, descending).take(0, points.size());
    return fit;
  }

  /** Goes by index in either direction. The runs between two kept ones lie within one level. */
  Fit patchKept(Points points, HullFilter filter) {
    Patches patches = fit.begin(points, descending);
    int taken = 0;
    int seen = 0;
    for (int k = 0; k < filter.count(); k++) {
      int kept = descending ? filter.count() - 1 - k : k;
      int run =
          descending ? points.runs().buckets() - 1 - filter.bucket(kept) : filter.bucket(kept);
      int from = run * points.runLength();
      if (from > seen) {
        int later = descending ? kept + 1 : kept;
        patches.take(taken, seen);
        patches.takePooled(seen, from, filter.pooledMass(later), filter.pooledSum(later));
        taken = from;
      }
      seen = from + (int) points.runs().count(run);
    }
    assert seen == points.size() : "the first and the last run are kept";
    patches.take(taken, seen);
    return fit;
  }
}
