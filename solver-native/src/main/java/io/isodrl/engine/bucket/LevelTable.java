package io.isodrl.engine.bucket;

import io.isodrl.engine.data.Buffers;
import java.util.Arrays;

/** Levels that start at scores, and a grid that narrows a score's level down: mostly to one. */
public final class LevelTable {
  public final ScoreGrid grid = new ScoreGrid();

  /** For each bucket, the value of its level, or NaN if a level starts in it. */
  public double[] byBucket = Buffers.NO_DOUBLES;

  /** For each bucket and one more, how many levels after the first start in those before it. */
  public int[] before = Buffers.NO_INTS;

  /** By level. The starts are scores times the grid's sign. */
  public double[] starts = Buffers.NO_DOUBLES;

  public double[] values = Buffers.NO_DOUBLES;
  public int levels;

  /** Takes the levels, once the grid has been fitted. */
  public LevelTable of(double[] starts, double[] values, int levels) {
    this.starts = starts;
    this.values = values;
    this.levels = levels;
    int buckets = grid.buckets();
    before = Buffers.atLeast(before, buckets + 1);
    Arrays.fill(before, 0, buckets + 1, 0);
    for (int level = 1; level < levels; level++) {
      before[grid.bucketOf(starts[level] * grid.sign) + 1]++;
    }
    byBucket = Buffers.atLeast(byBucket, buckets);
    for (int bucket = 0; bucket < buckets; bucket++) {
      byBucket[bucket] = before[bucket + 1] == 0 ? values[before[bucket]] : Double.NaN;
      before[bucket + 1] += before[bucket];
    }
    return this;
  }
}
