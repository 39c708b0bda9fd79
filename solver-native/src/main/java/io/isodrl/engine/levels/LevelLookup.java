package io.isodrl.engine.levels;

import io.isodrl.engine.bucket.LevelTable;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.threads.Workers;

/** Finds the level of every score: a grid narrows it down, nearly always to one. O(n). */
final class LevelLookup {
  /** With this many buckets a level, few buckets hold a boundary. */
  private static final int BUCKETS_PER_LEVEL = 64;

  /** The kernel settles a boundary cheaply, so it can do with this many. */
  private static final int MIN_BUCKETS_PER_LEVEL = 8;

  private static final int CHUNK = 2048;

  private final LevelTable table = new LevelTable();
  private int[] bucketOf = Buffers.NO_INTS;

  /** Gives each point the value of its level. */
  void spread(
      Kernels kernels,
      Levels levels,
      double[] scores,
      int size,
      double sign,
      double[] perLevel,
      double[] out) {
    long buckets = Math.min(size / 4 + 1, (long) BUCKETS_PER_LEVEL * levels.count());
    if (kernels.hasVectors()
        && levels.count() <= Kernels.MAX_SPREAD_BUCKETS / MIN_BUCKETS_PER_LEVEL) {
      buckets = Math.min(buckets, Kernels.MAX_SPREAD_BUCKETS);
    }
    table.grid.fit(scores, size, sign, (int) buckets);
    if (!kernels.spreadLevels(
        scores, size, table.of(levels.starts(), perLevel, levels.count()), out)) {
      search(kernels, levels, scores, size, out);
    }
  }

  private void search(Kernels kernels, Levels levels, double[] scores, int size, double[] out) {
    bucketOf = Buffers.atLeast(bucketOf, Math.min(CHUNK, size));
    double[] byBucket = table.byBucket;
    int[] before = table.before;
    for (int from = 0, count; from < size; from += count) {
      Workers.checkInterrupt();
      count = Math.min(CHUNK, size - from);
      kernels.listBuckets(scores, from, count, table.grid, bucketOf);
      for (int k = 0; k < count; k++) {
        int bucket = bucketOf[k];
        double value = byBucket[bucket];
        if (Double.isNaN(value)) {
          double key = scores[from + k] * table.grid.sign;
          value = table.values[levels.levelAt(key, before[bucket], before[bucket + 1])];
        }
        out[from + k] = value;
      }
    }
  }
}
