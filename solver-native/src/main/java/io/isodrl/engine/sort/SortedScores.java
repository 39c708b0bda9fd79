package io.isodrl.engine.sort;

import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.data.Workers;

/** Scores in order: dealt into buckets of about equal size, which are then sorted. */
public final class SortedScores {
  /** Few enough buckets that dealing stays in the cache, and small enough that sorting one does. */
  private static final int BUCKET_SIZE = 512;

  private final int[] indices;
  private final double[] keys;

  /** Sorts by {@code sign} times the score, in O(n). Equal scores stay in input order. */
  public SortedScores(double[] scores, double sign) {
    int size = scores.length;
    ScoreGrid grid = new ScoreGrid().fit(scores, size, sign, size / BUCKET_SIZE + 1);
    int[] bucketOf = new int[size];
    for (int i = 0; i < size; i++) {
      bucketOf[i] = grid.bucketOf(scores[i]);
    }
    Workers.checkInterrupt();
    int[] starts = new int[grid.buckets() + 1];
    for (int bucket : bucketOf) {
      starts[bucket + 1]++;
    }
    for (int bucket = 0; bucket < grid.buckets(); bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    indices = new int[size];
    keys = new double[size];
    int[] cursors = starts.clone();
    for (int from = 0, to; from < size; from = to) {
      Workers.checkInterrupt();
      to = Workers.sliceEnd(from, size);
      for (int i = from; i < to; i++) {
        int place = cursors[bucketOf[i]]++;
        indices[place] = i;
        keys[place] = scores[i] * sign + 0.0;
      }
    }
    DistributionSort sort = new DistributionSort();
    for (int bucket = 0; bucket < grid.buckets(); bucket++) {
      Workers.checkInterrupt();
      sort.sort(keys, indices, starts[bucket], starts[bucket + 1]);
    }
  }

  /** Returns the points in order. The array is the caller's. */
  public int[] indices() {
    return indices;
  }

  /** Returns the signed scores in order. The array is the caller's. */
  public double[] keys() {
    return keys;
  }
}
