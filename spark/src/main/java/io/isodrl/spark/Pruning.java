package io.isodrl.spark;

import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.ScoreGrid;
import io.isodrl.engine.total.HullFilter;
import io.isodrl.engine.total.PathWalk;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the engine's filter decided, in a form for the executors, and the ranges that they refine.
 */
final class Pruning implements Serializable {
  private static final long serialVersionUID = 1;

  private final ScoreGrid grid;

  /** For each bucket, its number among the kept ones, or -1. */
  private final int[] keptNumbers;

  private final double[] pooledMasses;
  private final double[] pooledSums;

  /** The lowest score of each range but the first. Equal scores therefore share a range. */
  private final double[] boundaries;

  final long survivors;

  Pruning(BucketSums sums, Census census, long rowsPerRange) {
    grid = sums.grid;
    HullFilter filter = new HullFilter();
    Conditioning conditioning = census.conditioning();
    filter.filter(sums.table, conditioning.minRisk, conditioning.maxRisk);
    keptNumbers = new int[grid.buckets()];
    Arrays.fill(keptNumbers, -1);
    IntStream.range(0, filter.count()).forEach(kept -> keptNumbers[filter.bucket(kept)] = kept);
    pooledMasses = IntStream.range(0, filter.count()).mapToDouble(filter::pooledMass).toArray();
    pooledSums = IntStream.range(0, filter.count()).mapToDouble(filter::pooledSum).toArray();
    survivors =
        IntStream.range(0, filter.count())
            .mapToLong(kept -> (long) sums.table.count(filter.bucket(kept)))
            .sum();
    double[] sample =
        Arrays.stream(census.sample()).filter(score -> keptNumber(score) >= 0).sorted().toArray();
    int ranges = (int) Math.min(sample.length, (survivors - 1) / rowsPerRange + 1);
    boundaries =
        IntStream.range(1, ranges)
            .mapToDouble(range -> sample[Workers.partStart(range, ranges, sample.length)])
            .distinct()
            .toArray();
  }

  int keptNumber(double score) {
    return keptNumbers[grid.bucketOf(score)];
  }

  int ranges() {
    return boundaries.length + 1;
  }

  int rangeOf(double score) {
    int found = Arrays.binarySearch(boundaries, score);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Passes over the pruned buckets between two kept ones. */
  void poolBetween(int fromKept, int toKept, PathWalk walk) {
    for (int kept = fromKept + 1; kept <= toKept; kept++) {
      walk.pool(pooledMasses[kept], pooledSums[kept]);
    }
  }
}
