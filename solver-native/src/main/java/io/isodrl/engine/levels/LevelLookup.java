package io.isodrl.engine.levels;

import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.Kernels;
import java.util.Arrays;

/** Finds the level of every score: a grid narrows it down, nearly always to one. O(n). */
final class LevelLookup {
  /** With this many buckets a level, few buckets hold a boundary. */
  private static final int BUCKETS_PER_LEVEL = 64;

  private static final int CHUNK = 2048;

  private final ScoreGrid grid = new ScoreGrid();
  private int[] bucketOf = Buffers.NO_INTS;

  /** For each bucket, the value of its level, or NaN if a level starts in it. */
  private double[] byBucket = Buffers.NO_DOUBLES;

  /** For each bucket, how many levels after the first start in the buckets before it. */
  private int[] before = Buffers.NO_INTS;

  /** Gives each point the value of its level. */
  void spread(
      Kernels kernels,
      Levels levels,
      double[] scores,
      double sign,
      double[] perLevel,
      double[] out) {
    int buckets = (int) Math.min(scores.length / 4 + 1, (long) BUCKETS_PER_LEVEL * levels.count());
    grid.fit(scores, scores.length, sign, buckets);
    before = Buffers.atLeast(before, buckets + 1);
    Arrays.fill(before, 0, buckets + 1, 0);
    for (int level = 1; level < levels.count(); level++) {
      before[grid.bucketOf(levels.starts()[level] * sign) + 1]++;
    }
    for (int bucket = 0; bucket < buckets; bucket++) {
      before[bucket + 1] += before[bucket];
    }
    bucketOf = Buffers.atLeast(bucketOf, Math.min(CHUNK, scores.length));
    byBucket = Buffers.atLeast(byBucket, buckets);
    for (int bucket = 0; bucket < buckets; bucket++) {
      byBucket[bucket] =
          before[bucket] == before[bucket + 1] ? perLevel[before[bucket]] : Double.NaN;
    }
    for (int from = 0, count; from < scores.length; from += count) {
      Workers.checkInterrupt();
      count = Math.min(CHUNK, scores.length - from);
      kernels.listBuckets(scores, from, count, grid, bucketOf);
      for (int k = 0; k < count; k++) {
        int bucket = bucketOf[k];
        double value = byBucket[bucket];
        out[from + k] =
            Double.isNaN(value)
                ? perLevel[
                    levels.levelAt(scores[from + k] * sign, before[bucket], before[bucket + 1])]
                : value;
      }
    }
  }
}
