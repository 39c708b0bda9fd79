package io.isodrl.engine.sort;

import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.threads.Workers;
import java.util.Arrays;

/** Scores in order: dealt into buckets of about equal size, which are then sorted. */
public final class SortedScores {
  /** Few enough buckets that dealing stays in the cache, and small enough that sorting one does. */
  private static final int BUCKET_SIZE = 512;

  private final Kernels kernels;
  private final ScoreGrid grid = new ScoreGrid();
  private final DistributionSort sort;
  private int[] indices = Buffers.NO_INTS;
  private double[] keys = Buffers.NO_DOUBLES;
  private int[] bucketOf = Buffers.NO_INTS;
  private int[] batch = Buffers.NO_INTS;

  /** For each bucket, where its next point goes, and so in the end where it ends. */
  private int[] cursors = Buffers.NO_INTS;

  public SortedScores(Kernels kernels) {
    this.kernels = kernels;
    sort = new DistributionSort(kernels);
  }

  /** Makes later sorts write to these arrays, if they are long enough. */
  public SortedScores into(double[] keys, int[] indices) {
    this.keys = keys;
    this.indices = indices;
    return this;
  }

  /** Sorts a range of the result again, by keys that the caller has put there. */
  public void sortAgain(int from, int to) {
    sort.sort(keys, indices, from, to);
  }

  /** Sorts by {@code sign} times the score, in O(n). Equal scores stay in input order. */
  public SortedScores of(double[] scores, double sign) {
    return of(scores, scores.length, sign);
  }

  /** Sorts only the first {@code size} scores. */
  public SortedScores of(double[] scores, int size, double sign) {
    indices = Buffers.atLeast(indices, size);
    keys = Buffers.atLeast(keys, size);
    if (copyWhileSorted(scores, size, sign)) {
      return this;
    }
    grid.fit(scores, size, sign, size / BUCKET_SIZE + 1);
    countBuckets(scores, size);
    for (int from = 0, to; from < size; from = to) {
      Workers.checkInterrupt();
      to = from + Math.min(Kernels.CHUNK, size - from);
      deal(scores, sign, from, to);
    }
    for (int bucket = 0, from = 0; bucket < grid.buckets(); from = cursors[bucket++]) {
      Workers.checkInterrupt();
      sort.sort(keys, indices, from, cursors[bucket]);
    }
    return this;
  }

  /** Returns whether it came to the end. */
  private boolean copyWhileSorted(double[] scores, int size, double sign) {
    double previous = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double key = scores[i] * sign + 0.0;
      if (key < previous) {
        return false;
      }
      indices[i] = i;
      keys[i] = key;
      previous = key;
    }
    return true;
  }

  private void countBuckets(double[] scores, int size) {
    bucketOf = Buffers.atLeast(bucketOf, size);
    batch = Buffers.atLeast(batch, Math.min(Kernels.CHUNK, size));
    cursors = Buffers.atLeast(cursors, grid.buckets() + 1);
    Arrays.fill(cursors, 0, grid.buckets() + 1, 0);
    for (int from = 0, count; from < size; from += count) {
      Workers.checkInterrupt();
      count = Math.min(Kernels.CHUNK, size - from);
      kernels.listBuckets(scores, from, count, grid, batch);
      System.arraycopy(batch, 0, bucketOf, from, count);
      for (int k = 0; k < count; k++) {
        cursors[batch[k] + 1]++;
      }
    }
    for (int bucket = 0; bucket < grid.buckets(); bucket++) {
      cursors[bucket + 1] += cursors[bucket];
    }
  }

  /** Places are found apart from going there, so that the cache misses overlap. */
  private void deal(double[] scores, double sign, int from, int to) {
    for (int i = from; i < to; i++) {
      batch[i - from] = cursors[bucketOf[i]]++;
    }
    for (int i = from; i < to; i++) {
      int place = batch[i - from];
      indices[place] = i;
      keys[place] = scores[i] * sign + 0.0;
    }
  }

  /** Returns the points in order. The array is longer if more were sorted before. */
  public int[] indices() {
    return indices;
  }

  /** Returns the signed scores in order, likewise. */
  public double[] keys() {
    return keys;
  }
}
