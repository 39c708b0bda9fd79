package io.isodrl.engine.distributed;

import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.engine.prune.PathWalk;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The buckets in which a level can start, and the sums of the others. Immutable.
 *
 * <p>The rows of the kept buckets are pooled in ranges of score, and then the ranges' levels are.
 * Pooling may be done in any order, so the result is that of one pass over all the rows.
 */
public final class KeptBuckets implements Serializable {
  private static final long serialVersionUID = 1;

  /** The levels of one range of scores, and the first and last kept buckets that it touches. */
  public record Stretch(Blocks levels, int firstKept, int lastKept) implements Serializable {}

  private final ScoreGrid grid;

  /** For each bucket, its number among the kept ones, or -1. */
  private final int[] keptNumbers;

  private final double[] pooledMasses;
  private final double[] pooledSums;
  private final long rows;

  public KeptBuckets(BucketSums sums, WorkingUnits units) {
    grid = sums.grid;
    HullFilter filter = new HullFilter(Kernels.fastest());
    filter.filter(sums.table, units.minRisk, units.maxRisk);
    keptNumbers = new int[grid.buckets()];
    Arrays.fill(keptNumbers, -1);
    IntStream.range(0, filter.count()).forEach(kept -> keptNumbers[filter.bucket(kept)] = kept);
    pooledMasses = IntStream.range(0, filter.count()).mapToDouble(filter::pooledMass).toArray();
    pooledSums = IntStream.range(0, filter.count()).mapToDouble(filter::pooledSum).toArray();
    rows =
        IntStream.range(0, filter.count())
            .mapToLong(kept -> (long) sums.table.count(filter.bucket(kept)))
            .sum();
  }

  /** Returns the number of rows in the kept buckets. */
  public long rows() {
    return rows;
  }

  public boolean holds(double score) {
    return keptNumber(score) >= 0;
  }

  private int keptNumber(double score) {
    return keptNumbers[grid.bucketOf(score)];
  }

  /** Pools all the kept rows of one range of scores, which come in any order. */
  public Stretch pool(List<Blocks> parts) {
    Blocks sorted = Blocks.join(parts).sorted();
    PathWalk walk = new PathWalk(Kernels.fastest());
    walk.begin(sorted.size);
    int first = keptNumber(sorted.scores[0]);
    int last = first;
    for (int i = 0; i < sorted.size; i++) {
      int kept = keptNumber(sorted.scores[i]);
      poolBetween(last, kept, walk);
      walk.walkAll(sorted.scores, sorted.risks, sorted.masses, i, i + 1);
      last = kept;
    }
    return new Stretch(Blocks.of(walk.end()), first, last);
  }

  /** Returns the levels of all the rows, from every range's in order. */
  public Blocks join(List<Stretch> stretches) {
    PathWalk walk = new PathWalk(Kernels.fastest());
    walk.begin(
        stretches.stream().mapToInt(stretch -> stretch.levels.size).reduce(0, Math::addExact));
    int last = 0;
    for (Stretch stretch : stretches) {
      Blocks levels = stretch.levels;
      poolBetween(last, stretch.firstKept, walk);
      walk.walkAll(levels.scores, levels.risks, levels.masses, 0, levels.size);
      last = stretch.lastKept;
    }
    return Blocks.of(walk.end());
  }

  /** Passes over the pruned buckets between two kept ones. */
  private void poolBetween(int fromKept, int toKept, PathWalk walk) {
    for (int kept = fromKept + 1; kept <= toKept; kept++) {
      walk.pool(pooledMasses[kept], pooledSums[kept]);
    }
  }
}
