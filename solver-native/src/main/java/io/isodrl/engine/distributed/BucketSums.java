package io.isodrl.engine.distributed;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.kernel.NativeKernels;
import io.isodrl.engine.total.ScorePlan;
import java.io.Serializable;
import java.util.function.Predicate;

/** Sums of rows in buckets by score. Each machine makes its own on one grid, and they are added. */
public final class BucketSums implements Serializable {
  private static final long serialVersionUID = 1;

  /** A kernel makes a whole table for each batch, so a batch must have as many rows as that. */
  private static final int MIN_BATCH = 1 << 12;

  final ScoreGrid grid;
  final BucketTable table;

  private BucketSums(ScoreGrid grid, int buckets) {
    this.grid = grid;
    table = new BucketTable().clear(buckets);
  }

  /**
   * Returns a pattern for {@link #of}, with at most {@code limit} buckets fitted to some scores.
   */
  public static BucketSums pattern(double[] sample, long rows, long limit) {
    int buckets = (int) Math.min(limit, ScorePlan.bucketsFor((double) rows));
    return new BucketSums(new ScoreGrid().fit(sample, sample.length, 1, buckets), 0);
  }

  /** Returns the sums, on this grid, of the batches that {@code refill} gives until it says no. */
  public BucketSums of(Predicate<Blocks> refill) {
    BucketSums sums = new BucketSums(grid, grid.buckets());
    Kernels kernels = Kernels.fastest();
    BucketTable part = new BucketTable();
    Blocks batch = new Blocks(Math.max(MIN_BATCH, grid.buckets()));
    while (refill.test(batch)) {
      kernels.sumBuckets(batch.scores, batch.risks, batch.masses, 0, batch.size, grid, part, null);
      sums.table.addAll(part);
    }
    return sums;
  }

  /** Adds another machine's sums to these, and returns them. */
  public BucketSums add(BucketSums other) {
    table.addAll(other.table);
    return this;
  }

  /** Returns the backend that makes the sums on this machine. */
  public static String backend() {
    return Kernels.fastest() instanceof NativeKernels ? "native" : "java";
  }
}
