package io.isodrl.spark;

import io.isodrl.engine.total.PathWalk;
import io.isodrl.engine.total.PoolAdjacentViolators;
import io.isodrl.solver.SolverException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * The third scan: sorts the rows of the kept buckets in ranges of score, pools adjacent violators
 * within each range, and then on the driver across them. Pooling may be done in any order, so the
 * result is that of one pass over all the rows.
 */
final class Refinement {
  private static final String MAX_LEVELS = "spark.isodrl.maxLevels";

  /** The driver needs about 100 bytes a level at its peak. */
  private static final long DEFAULT_MAX_LEVELS = 4_000_000;

  /** A task needs about 100 bytes a row at its peak. */
  private static final long DEFAULT_ROWS_PER_TASK = 1_000_000;

  /**
   * A range's levels, the first and last kept buckets that it touches, and the rows it was sent.
   */
  private static final class Range implements Serializable {
    private static final long serialVersionUID = 1;

    final Blocks levels;
    final int firstKept;
    final int lastKept;
    final long rows;

    Range(Blocks levels, int firstKept, int lastKept, long rows) {
      this.levels = levels;
      this.firstKept = firstKept;
      this.lastKept = lastKept;
      this.rows = rows;
    }
  }

  private Refinement() {}

  static Blocks levels(Source source, Census census, BucketSums sums) {
    Pruning pruning =
        new Pruning(
            sums,
            census,
            Math.max(1, source.setting("spark.isodrl.rowsPerTask", DEFAULT_ROWS_PER_TASK)));
    Conditioning conditioning = census.conditioning();
    Broadcast<Pruning> shared =
        JavaSparkContext.fromSparkContext(source.rows.context()).broadcast(pruning);
    JavaRDD<Range> ranges =
        source
            .rows
            .mapPartitionsToPair(rows -> new SurvivorChunks(rows, conditioning, shared.value()))
            .partitionBy(new HashPartitioner(pruning.ranges()))
            .mapPartitions(chunks -> refine(chunks, shared.value()).iterator())
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      long count = ranges.map(range -> (long) range.levels.size).fold(0L, Long::sum);
      long limit = source.setting(MAX_LEVELS, DEFAULT_MAX_LEVELS);
      if (count > limit) {
        throw new SolverException(
            "the projection has up to "
                + count
                + " levels, and "
                + MAX_LEVELS
                + " is "
                + limit
                + "; round the scores, or raise it and the driver's memory");
      }
      return merge(ranges.collect(), pruning, Math.toIntExact(count));
    } finally {
      ranges.unpersist(false);
      shared.unpersist(false);
    }
  }

  private static List<Range> refine(
      Iterator<Tuple2<Integer, SurvivorChunks.Chunk>> chunks, Pruning pruning) {
    List<Blocks> parts = new ArrayList<>();
    long rows = 0;
    while (chunks.hasNext()) {
      SurvivorChunks.Chunk chunk = chunks.next()._2();
      parts.add(chunk.blocks);
      rows += chunk.rows;
    }
    if (parts.isEmpty()) {
      return List.of();
    }
    Blocks sorted = Blocks.join(parts).sorted();
    PoolAdjacentViolators levels = new PoolAdjacentViolators();
    PathWalk walk = new PathWalk(levels);
    walk.begin(sorted.size);
    int first = pruning.keptNumber(sorted.scores[0]);
    int last = first;
    for (int i = 0; i < sorted.size; i++) {
      int kept = pruning.keptNumber(sorted.scores[i]);
      pruning.poolBetween(last, kept, walk);
      walk.walkAll(sorted.scores, sorted.risks, sorted.masses, i, i + 1);
      last = kept;
    }
    walk.end();
    return List.of(new Range(Blocks.of(levels), first, last, rows));
  }

  private static Blocks merge(List<Range> ranges, Pruning pruning, int count) {
    Census.requireSame(
        (double) ranges.stream().mapToLong(range -> range.rows).sum(), (double) pruning.survivors);
    PoolAdjacentViolators levels = new PoolAdjacentViolators();
    PathWalk walk = new PathWalk(levels);
    walk.begin(count);
    int last = 0;
    for (Range range : ranges) {
      pruning.poolBetween(last, range.firstKept, walk);
      walk.walkAll(
          range.levels.scores, range.levels.risks, range.levels.masses, 0, range.levels.size);
      last = range.lastKept;
    }
    walk.end();
    return Blocks.of(levels);
  }
}
