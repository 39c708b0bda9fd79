package io.isodrl.assess.learn;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.data.Phase;
import io.isodrl.conformal.DensityRatio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Kernel density ratios at the source's rows.
 *
 * <p>A row's own kernel, or that of its copy in the target, would swamp the density there. So both
 * tables are halved, with copies kept together, and each half is judged by the other.
 */
public record KernelEstimate(double[][] rows, int sources, Folds folds, List<DensityRatio> ratios) {
  /** Each evaluation visits every kernel, so this many a side keeps a large file to seconds. */
  private static final int MAX_KERNELS = 2000;

  private static final int MAX_HELD_OUT = 5000;

  /** From this many copies, a row is a value of discrete data, and goes into both halves. */
  private static final int MANY_COPIES = 16;

  private static final int HALVES = 2;

  /** Takes standardized rows, the source's first. A null bandwidth is chosen from them. */
  public static KernelEstimate of(
      double[][] rows, int sources, @Nullable Double bandwidth, long seed) {
    long[] hashes = Arrays.stream(rows).mapToLong(row -> hash(row, seed)).toArray();
    Folds folds = new Folds(hashes, sources, HALVES, MANY_COPIES);
    List<DensityRatio> ratios = new ArrayList<>();
    for (int fold = 0; fold < HALVES; fold++) {
      double[][] from = kernels(rows, folds, fold, 0, sources);
      double[][] to = kernels(rows, folds, fold, sources, rows.length);
      ratios.add(
          bandwidth == null
              ? DensityRatio.kernel(from, to)
              : DensityRatio.kernel(from, to, bandwidth));
    }
    return new KernelEstimate(rows, sources, folds, ratios);
  }

  private static long hash(double[] row, long seed) {
    long hash = seed;
    for (double cell : row) {
      hash = Hashes.extend(hash, (double) (float) cell);
    }
    return hash;
  }

  /** A tiny table may have no row outside a fold, and then all of it serves. */
  private static double[][] kernels(double[][] rows, Folds folds, int fold, int from, int to) {
    int[] chosen =
        Folds.thin(folds.among(IntStream.range(from, to).toArray(), fold, false), MAX_KERNELS);
    return chosen.length > 0 ? Sorting.pick(rows, chosen) : Arrays.copyOfRange(rows, from, to);
  }

  private int[] heldOutSources(int fold) {
    return folds.among(IntStream.range(0, sources).toArray(), fold, true);
  }

  /** Returns the mean of w log w over half of the source. */
  public double radius() {
    int fold = heldOutSources(0).length > 0 ? 0 : 1;
    return ratios
        .get(fold)
        .estimateRadius(Sorting.pick(rows, Folds.thin(heldOutSources(fold), MAX_HELD_OUT)));
  }

  public double[] logRatios(Phase phase) {
    double[] logs = new double[sources];
    List<double[]> halves =
        phase.map(
            HALVES, fold -> ratios.get(fold).logRatios(Sorting.pick(rows, heldOutSources(fold))));
    for (int fold = 0; fold < HALVES; fold++) {
      int[] held = heldOutSources(fold);
      for (int k = 0; k < held.length; k++) {
        logs[held[k]] = halves.get(fold)[k];
      }
    }
    folds.unifyCopies(logs);
    return logs;
  }
}
