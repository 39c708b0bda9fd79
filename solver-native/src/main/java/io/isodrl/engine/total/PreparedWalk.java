package io.isodrl.engine.total;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.levels.PooledFit;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.engine.prune.PathWalk;
import io.isodrl.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Projects onto {@link PreparedScores}: one pass of sums and a walk over the kept buckets, with no
 * sorting. A bucket of one score is walked as a single point.
 */
public final class PreparedWalk implements Plan {
  private final Kernels kernels;
  private final Workers workers;
  private final PooledFit fit;
  private final PathWalk walk;
  private final HullFilter filter;
  private final BucketTable table = new BucketTable();
  private final Survivors survivors = new Survivors();
  private @Nullable FullSort fullSort;
  private PreparedScores order;

  public PreparedWalk(PreparedScores order, Kernels kernels, Workers workers) {
    this.order = order;
    this.kernels = kernels;
    this.workers = workers;
    fit = new PooledFit(kernels, workers);
    walk = new PathWalk(kernels);
    filter = new HullFilter(kernels);
  }

  /** Makes this the plan for other scores. */
  public PreparedWalk along(PreparedScores order) {
    this.order = order;
    return this;
  }

  @Override
  public Fit project(Points points) {
    if (points.isConstant()) {
      return fit.of(points, walk.ofEqual(points), order.placement);
    }
    sumBuckets(points);
    filter.filter(table, points.min(), points.max());
    if (!FullSort.pays(filter, table, points.size(), kernels)) {
      return fit.of(points, walkKept(points), order.placement);
    }
    fullSort = fullSort == null ? new FullSort(kernels, workers) : fullSort;
    return fullSort.project(points, order.scores, order.sign, order.indices, order.keys);
  }

  private Levels walkKept(Points points) {
    double[] keys = order.keys;
    walk.begin(points.size());
    for (int kept = 0; kept < filter.count(); kept++) {
      Workers.checkInterrupt();
      int bucket = filter.bucket(kept);
      int from = order.starts[bucket];
      int to = order.starts[bucket + 1];
      if (keys[from] == keys[to - 1]) {
        walk.walkTied(filter, kept, keys[from], table.mass(bucket), table.sum(bucket));
      } else {
        survivors.takeSorted(keys, order.indices, from, to, points);
        survivors.walkOne(walk, filter, kept, to - from);
      }
    }
    return walk.end();
  }

  private void sumBuckets(Points points) {
    int[] bucketOf = order.bucketOf;
    table.clear(order.starts.length - 1);
    for (int from = 0, to; from < bucketOf.length; from = to) {
      Workers.checkInterrupt();
      to = Workers.sliceEnd(from, bucketOf.length);
      for (int i = from; i < to; i++) {
        table.add(bucketOf[i], points.mass(i), points.risks()[i]);
      }
    }
  }
}
