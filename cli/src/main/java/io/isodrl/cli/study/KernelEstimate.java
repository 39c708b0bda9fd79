package io.isodrl.cli.study;

import io.isodrl.conformal.DensityRatio;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Kernel density ratios at the source rows, and the radius that they imply.
 *
 * <p>A row's own kernel would swamp the source density there, so the source is halved at random and
 * each half is judged by the other.
 */
public final class KernelEstimate {
  /** Each evaluation visits every kernel, so this many a side keeps a large file to seconds. */
  private static final int MAX_KERNELS = 2000;

  private static final int MAX_HELD_OUT = 5000;

  /** Times Scott's rule, which by itself finds a radius above 1 in 20 columns with no shift. */
  private static final double SMOOTHING = 1.5;

  /** The share of the highest ratios that are cut down to the next. */
  private static final double CLIPPED = 0.005;

  private final double[][] source;
  private final int[] order;
  private final int half;
  private final double[][] target;
  private final @Nullable Double bandwidth;

  /** Takes standardized rows, ten or more from the source. A null bandwidth is chosen from them. */
  public KernelEstimate(
      double[][] source, double[][] target, @Nullable Double bandwidth, SplittableRandom random) {
    this.source = source;
    this.target = Rows.draw(target, MAX_KERNELS, random);
    this.bandwidth = bandwidth;
    order = Rows.permutation(source.length, random);
    half = source.length / 2;
  }

  /**
   * Returns the radius. With no bandwidth given it is smoothed and clipped: in several columns a
   * cross-validated bandwidth lets one outlier make the radius about log n, shift or no shift.
   */
  public double radius() {
    double[][] kernels = rows(0, half, MAX_KERNELS);
    double[][] heldOut = rows(half, source.length, MAX_HELD_OUT);
    if (bandwidth != null) {
      return DensityRatio.kernel(kernels, target, bandwidth).estimateRadius(heldOut);
    }
    double scott = Math.pow(Math.min(kernels.length, target.length), -1.0 / (target[0].length + 4));
    DensityRatio smooth = DensityRatio.kernel(kernels, target, SMOOTHING * scott);
    double[] logs = smooth.logRatios(heldOut);
    Arrays.sort(logs);
    double ceiling = logs[logs.length - 1 - (int) (CLIPPED * logs.length)];
    DensityRatio clipped = row -> Math.min(ceiling, smooth.logRatio(row));
    return clipped.estimateRadius(heldOut);
  }

  public double[] logRatios() {
    DensityRatio first = fit(0, half);
    DensityRatio second = fit(half, source.length);
    double[] logs = new double[source.length];
    for (int k = 0; k < logs.length; k++) {
      logs[order[k]] = (k < half ? second : first).logRatio(source[order[k]]);
    }
    return logs;
  }

  private DensityRatio fit(int from, int to) {
    double[][] kernels = rows(from, to, MAX_KERNELS);
    return bandwidth == null
        ? DensityRatio.kernel(kernels, target)
        : DensityRatio.kernel(kernels, target, bandwidth);
  }

  private double[][] rows(int from, int to, int limit) {
    return Rows.pick(source, Arrays.copyOfRange(order, from, Math.min(to, from + limit)));
  }
}
