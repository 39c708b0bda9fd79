package io.isodrl.engine.total;

import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.BucketTable;
import io.isodrl.engine.kernel.ScoreGrid;
import io.isodrl.engine.points.Points;

/**
 * Scores that are sorted once and kept in their buckets. Immutable.
 *
 * <p>A projection on them is one pass of sums and a walk over the kept buckets, with no sorting.
 */
public final class SortedScores {
  private final int[] bucketOf;
  private final int[] starts;
  private final int[] indices;
  private final double[] keys;

  /** Sorts by {@code sign} times the score, in O(n). Equal scores stay in input order. */
  public SortedScores(double[] scores, double sign) {
    int size = scores.length;
    ScoreGrid grid = new ScoreGrid().fit(scores, size, sign, ScoreProjector.bucketsFor(size));
    bucketOf = new int[size];
    starts = new int[grid.buckets() + 1];
    for (int i = 0; i < size; i++) {
      bucketOf[i] = grid.bucketOf(scores[i]);
      starts[bucketOf[i] + 1]++;
    }
    for (int bucket = 0; bucket < grid.buckets(); bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    int[] cursors = starts.clone();
    indices = new int[size];
    keys = new double[size];
    for (int i = 0; i < size; i++) {
      if (i % Workers.SLICE == 0) {
        Workers.checkInterrupt();
      }
      int place = cursors[bucketOf[i]]++;
      indices[place] = i;
      keys[place] = scores[i] * sign + 0.0;
    }
    DistributionSort sort = new DistributionSort();
    for (int bucket = 0; bucket < grid.buckets(); bucket++) {
      Workers.checkInterrupt();
      sort.sort(keys, indices, starts[bucket], starts[bucket + 1]);
    }
  }

  /** Returns the points in order. The array must not be changed. */
  public int[] indices() {
    return indices;
  }

  /** Returns the signed scores in order. The array must not be changed. */
  public double[] keys() {
    return keys;
  }

  /** Builds the levels, which start at signed scores. */
  public void project(Points points, PoolAdjacentViolators levels) {
    BucketTable table = new BucketTable().clear(starts.length - 1);
    double[] risks = points.risks();
    for (int from = 0, to; from < bucketOf.length; from = to) {
      Workers.checkInterrupt();
      to = Workers.sliceEnd(from, bucketOf.length);
      for (int i = from; i < to; i++) {
        table.add(bucketOf[i], points.mass(i), risks[i]);
      }
    }
    HullFilter filter = new HullFilter();
    filter.filter(table, points.min(), points.max());
    Survivors survivors = new Survivors();
    survivors.reserve(filter, table, points);
    for (int kept = 0; kept < filter.count(); kept++) {
      int from = starts[filter.bucket(kept)];
      survivors.take(kept, keys, indices, from, points);
    }
    PathWalk walk = new PathWalk(levels);
    walk.begin(points.size());
    survivors.walkKept(walk, filter);
    walk.end();
  }
}
