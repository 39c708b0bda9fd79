package io.isodrl.engine.levels;

import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.data.Workers;
import java.util.Arrays;

/** Finds the level of every score: a grid narrows it down, nearly always to one. O(n). */
final class LevelLookup {
  /** With this many buckets a level, few buckets hold a boundary. */
  private static final int BUCKETS_PER_LEVEL = 64;

  private final ScoreGrid grid = new ScoreGrid();

  /** For each bucket, how many levels after the first start in the buckets before it. */
  private int[] before = Buffers.NO_INTS;

  /** Gives each point the value of its level. */
  void spread(Levels levels, double[] scores, double sign, double[] perLevel, double[] out) {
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
    for (int from = 0, to; from < scores.length; from = to) {
      Workers.checkInterrupt();
      to = Workers.sliceEnd(from, scores.length);
      for (int i = from; i < to; i++) {
        int bucket = grid.bucketOf(scores[i]);
        out[i] = perLevel[levels.levelAt(scores[i] * sign, before[bucket], before[bucket + 1])];
      }
    }
  }
}
