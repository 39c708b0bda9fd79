package io.isodrl.engine.total;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.threads.Workers;
import java.util.Arrays;

/**
 * The buckets whose points all have one score. Their sums say all about them, so they need not be
 * collected. Finding them takes a pass, which is made only if crowded buckets suggest few scores.
 */
final class Ties {
  /** A bucket with this many times its share of the points is crowded. */
  private static final int CROWDED = 8;

  /** The pass costs as much as collecting and walking one point in so many. */
  private static final int WORTH_A_PASS = 8;

  private final Kernels kernels;
  private boolean areKnown;

  /** By bucket: its latest score, or NaN if it has none, and whether it has had another. */
  private double[] latest = Buffers.NO_DOUBLES;

  private boolean[] isMixed = {};
  private int[] batch = Buffers.NO_INTS;
  private double sign;

  Ties(Kernels kernels) {
    this.kernels = kernels;
  }

  void find(double[] scores, int size, ScoreGrid grid, BucketTable table, HullFilter filter) {
    double crowded = 0;
    for (int kept = 0; kept < filter.count(); kept++) {
      double count = table.count(filter.bucket(kept));
      crowded += count * grid.buckets() > (double) CROWDED * size ? count : 0;
    }
    areKnown = crowded * WORTH_A_PASS > size;
    if (areKnown) {
      compareAll(scores, size, grid);
    }
  }

  private void compareAll(double[] scores, int size, ScoreGrid grid) {
    sign = grid.sign;
    latest = Buffers.atLeast(latest, grid.buckets());
    isMixed = isMixed.length < latest.length ? new boolean[latest.length] : isMixed;
    batch = Buffers.atLeast(batch, Math.min(Kernels.CHUNK, size));
    Arrays.fill(latest, 0, grid.buckets(), Double.NaN);
    Arrays.fill(isMixed, 0, grid.buckets(), false);
    for (int from = 0, count; from < size; from += count) {
      Workers.checkInterrupt();
      count = Math.min(Kernels.CHUNK, size - from);
      kernels.listBuckets(scores, from, count, grid, batch);
      for (int k = nextChange(scores, from, 0, count);
          k < count;
          k = nextChange(scores, from, k + 1, count)) {
        isMixed[batch[k]] = !Double.isNaN(latest[batch[k]]);
        latest[batch[k]] = scores[from + k];
      }
    }
  }

  /** Skips the points of a batch that repeat their bucket's score, in a loop that only reads. */
  private int nextChange(double[] scores, int from, int first, int count) {
    for (int k = first; k < count; k++) {
      if (latest[batch[k]] != scores[from + k]) {
        return k;
      }
    }
    return count;
  }

  boolean isTied(int bucket) {
    return areKnown && !isMixed[bucket];
  }

  /** Returns a tied bucket's score times the sign. */
  double key(int bucket) {
    return latest[bucket] * sign + 0.0;
  }
}
