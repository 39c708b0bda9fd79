package io.isodrl.spark;

import io.isodrl.engine.kernel.BucketTable;
import io.isodrl.engine.kernel.JavaKernels;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.kernel.NativeKernels;
import io.isodrl.engine.kernel.ScoreGrid;
import io.isodrl.engine.total.ScoreProjector;
import io.isodrl.solver.SolverException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;

/** The second scan: the engine's bucket sums, made on the executors and added up in a tree. */
final class BucketSums implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BATCH = 1 << 12;

  /**
   * Each partition sends a whole table, so it must have far more rows than the table has buckets.
   */
  private static final int MIN_ROWS_PER_BUCKET = 32;

  final ScoreGrid grid;
  final BucketTable table;
  private final TreeSet<String> backends = new TreeSet<>();

  private BucketSums(ScoreGrid grid) {
    this.grid = grid;
    table = new BucketTable().clear(grid.buckets());
  }

  static BucketSums take(Source source, Census census) {
    long affordable =
        census.rowsWithMass() / source.rows.getNumPartitions() / MIN_ROWS_PER_BUCKET + 1;
    int buckets =
        (int) Math.min(affordable, ScoreProjector.bucketsFor((double) census.rowsWithMass()));
    double[] sample = census.sample();
    ScoreGrid grid = new ScoreGrid().fit(sample, sample.length, 1, buckets);
    Conditioning conditioning = census.conditioning();
    BucketSums sums =
        source
            .rows
            .mapPartitions(rows -> List.of(of(rows, conditioning, grid)).iterator())
            .treeReduce(BucketSums::merge);
    Census.requireSame(
        IntStream.range(0, buckets).mapToDouble(sums.table::count).sum(),
        (double) census.rowsWithMass());
    return sums;
  }

  private static BucketSums of(
      Iterator<InternalRow> rows, Conditioning conditioning, ScoreGrid grid) {
    BucketSums sums = new BucketSums(grid);
    Kernels kernels = fastestKernels();
    sums.backends.add(kernels instanceof NativeKernels ? "native" : "java");
    Blocks batch = new Blocks(BATCH);
    while (conditioning.read(rows, batch)) {
      kernels.sumBuckets(
          batch.scores, batch.risks, batch.masses, 0, batch.size, grid, sums.table, null);
    }
    return sums;
  }

  private static Kernels fastestKernels() {
    try {
      return new NativeKernels(NativeKernels.preferred());
    } catch (SolverException unavailable) {
      return JavaKernels.INSTANCE;
    }
  }

  private BucketSums merge(BucketSums other) {
    table.addAll(other.table);
    backends.addAll(other.backends);
    return this;
  }

  Set<String> backends() {
    return Collections.unmodifiableSet(backends);
  }
}
