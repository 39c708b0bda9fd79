package io.isodrl.engine.total;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.levels.PooledFit;
import io.isodrl.engine.levels.ScorePlacement;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.engine.prune.PathWalk;
import io.isodrl.engine.sort.SortedScores;
import io.isodrl.shared.Workers;
import java.util.Arrays;

/**
 * Scores that are sorted once, and cut into buckets that keep equal scores together. Immutable.
 *
 * <p>A projection on them is one pass of sums and a walk over the kept buckets, with no sorting. A
 * bucket of one score is walked as a single point.
 */
final class PreparedScores implements Plan {
  private final Kernels kernels;
  private final Workers workers;
  private final ScorePlacement placement;
  private final double[] scores;
  private final double sign;
  private final int[] indices;
  private final double[] keys;
  private final int[] bucketOf;
  private final int[] starts;

  PreparedScores(double[] scores, double sign, Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    this.scores = scores;
    this.sign = sign;
    placement = new ScorePlacement(kernels).of(scores, scores.length, sign);
    SortedScores sorted = new SortedScores(kernels).of(scores, sign);
    indices = sorted.indices();
    keys = sorted.keys();
    int size = scores.length;
    // Kept points need no sorting here, so buckets may be twice as long.
    int length = 2 * (size / ScorePlan.bucketsFor(size));
    int[] cuts = new int[2 * (size / length) + 3];
    bucketOf = new int[size];
    int bucket = 0;
    for (int i = 0; i < size; i++) {
      boolean startsLongTie = i < size - length && keys[i + length] == keys[i];
      if (i > 0 && keys[i] != keys[i - 1] && (i - cuts[bucket] >= length || startsLongTie)) {
        Workers.checkInterrupt();
        cuts[++bucket] = i;
      }
      bucketOf[indices[i]] = bucket;
    }
    cuts[bucket + 1] = size;
    starts = Arrays.copyOf(cuts, bucket + 2);
  }

  @Override
  public Fit project(Points points) {
    PooledFit fit = new PooledFit(kernels, workers);
    if (points.isConstant()) {
      return fit.of(points, new PathWalk(kernels).ofEqual(points), placement);
    }
    BucketTable table = sumBuckets(points);
    HullFilter filter = new HullFilter(kernels);
    filter.filter(table, points.min(), points.max());
    return FullSort.pays(filter, table, points.size(), kernels)
        ? new FullSort(kernels, workers).project(points, scores, sign, indices, keys)
        : fit.of(points, walkKept(points, table, filter), placement);
  }

  private Levels walkKept(Points points, BucketTable table, HullFilter filter) {
    Survivors survivors = new Survivors();
    PathWalk walk = new PathWalk(kernels);
    walk.begin(points.size());
    for (int kept = 0; kept < filter.count(); kept++) {
      Workers.checkInterrupt();
      int bucket = filter.bucket(kept);
      int from = starts[bucket];
      int to = starts[bucket + 1];
      if (keys[from] == keys[to - 1]) {
        walk.walkTied(filter, kept, keys[from], table.mass(bucket), table.sum(bucket));
      } else {
        survivors.takeSorted(keys, indices, from, to, points);
        survivors.walkOne(walk, filter, kept, to - from);
      }
    }
    return walk.end();
  }

  private BucketTable sumBuckets(Points points) {
    BucketTable table = new BucketTable().clear(starts.length - 1);
    for (int from = 0, to; from < bucketOf.length; from = to) {
      Workers.checkInterrupt();
      to = Workers.sliceEnd(from, bucketOf.length);
      for (int i = from; i < to; i++) {
        table.add(bucketOf[i], points.mass(i), points.risks()[i]);
      }
    }
    return table;
  }
}
