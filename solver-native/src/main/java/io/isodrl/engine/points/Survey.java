package io.isodrl.engine.points;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Extremes;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.threads.Workers;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * All that one pass tells about any risks and masses: their extremes, and their sums over runs of
 * equal length. The one pass serves to validate, to choose units, to find the mean, and to prune an
 * order by index.
 */
final class Survey {
  final BucketTable runs = new BucketTable();
  int runLength;
  double minRisk;
  double maxRisk;
  double minMass;
  double maxMass;

  private final Kernels kernels;
  private final Workers workers;
  private final IntConsumer sumSlice = this::sumSlice;
  private double[] extremes = Buffers.NO_DOUBLES;
  private double[] risks = Buffers.NO_DOUBLES;
  private double @Nullable [] masses;
  private int size;

  Survey(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
  }

  void take(double[] risks, double @Nullable [] masses, int size) {
    this.risks = risks;
    this.masses = masses;
    if (size != this.size) {
      this.size = size;
      // The path rises about n^⅓ above the hull of noisy risks, and a run dips half its length.
      runLength = Math.max(32, Integer.highestOneBit((int) Math.cbrt(size)));
    }
    int slices = Workers.slices(size);
    runs.resize((size - 1) / runLength + 1);
    extremes = Buffers.atLeast(extremes, slices * Extremes.COUNT);
    workers.run(slices, sumSlice);
    minRisk = extreme(Extremes.MIN_RISK, -1, slices);
    maxRisk = extreme(Extremes.MAX_RISK, 1, slices);
    minMass = masses == null ? 1 : extreme(Extremes.MIN_MASS, -1, slices);
    maxMass = masses == null ? 1 : extreme(Extremes.MAX_MASS, 1, slices);
  }

  private void sumSlice(int slice) {
    int from = slice * Workers.SLICE;
    int to = Workers.sliceEnd(from, size);
    kernels.sumRuns(risks, masses, from, to, runLength, runs, extremes, slice * Extremes.COUNT);
  }

  private double extreme(int which, double sign, int slices) {
    double farthest = Double.NEGATIVE_INFINITY;
    for (int slice = 0; slice < slices; slice++) {
      farthest = Math.max(farthest, sign * extremes[slice * Extremes.COUNT + which]);
    }
    return sign * farthest;
  }

  /** Returns whether this is a valid sample. Its squares may overflow, but never to NaN. */
  boolean isValid() {
    return Double.isFinite(minRisk)
        && Double.isFinite(maxRisk)
        && minMass >= 0
        && maxMass > 0
        && Double.isFinite(maxMass)
        && !Double.isNaN(runs.totalSquares());
  }
}
