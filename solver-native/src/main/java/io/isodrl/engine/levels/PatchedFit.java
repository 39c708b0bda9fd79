package io.isodrl.engine.levels;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import io.isodrl.threads.Workers;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fit by index that has too many levels to prune.
 *
 * <p>It is a value for each point, and keeping those would cost nearly as much as {@link
 * ChunkPooling pooling} them. So they are pooled straight into the array of a caller who wants the
 * values, and are kept only once a prediction or the levels are asked for. Both give the same bits.
 */
public final class PatchedFit implements Fit {
  private final Kernels kernels;
  private final ChunkPooling kept;
  private final LevelListing listing = new LevelListing();
  private final IndexPlacement placement;
  private final PooledFit listed;
  private double[] keptValues = Buffers.NO_DOUBLES;
  private @Nullable Points points;
  private @Nullable Gaps gaps;
  private boolean descending;
  private volatile boolean isKept;
  private boolean isListed;

  public PatchedFit(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    kept = new ChunkPooling(kernels);
    placement = new IndexPlacement(kernels);
    listed = new PooledFit(kernels, workers);
  }

  /** Makes this the fit of some points that all have mass. */
  public Fit of(Points points, Gaps gaps, boolean descending) {
    this.points = points;
    this.gaps = gaps;
    this.descending = descending;
    isKept = false;
    isListed = false;
    return this;
  }

  private double[] keptValues() {
    if (!isKept) {
      keep();
    }
    return keptValues;
  }

  private synchronized void keep() {
    if (!isKept) {
      keptValues = Buffers.atLeast(keptValues, points().size());
      kept.pool(points(), requireNonNull(gaps), descending, keptValues);
      isKept = true;
    }
  }

  private synchronized PooledFit pooled() {
    if (!isListed) {
      int size = points().size();
      listed.of(
          points(),
          listing.list(keptValues(), points(), descending),
          placement.of(size, descending));
      isListed = true;
    }
    return listed;
  }

  @Override
  public Points points() {
    return requireNonNull(points);
  }

  @Override
  public Points levels() {
    return pooled().levels();
  }

  @Override
  public double toRisk(double working) {
    return pooled().toRisk(working);
  }

  @Override
  public double toDifference(double working) {
    return pooled().toDifference(working);
  }

  @Override
  public double predict(double[] point) {
    return points()
        .toRisk(keptValues()[IndexPlacement.pointAt(point[0], points().size(), descending)]);
  }

  @Override
  public void values(double[] out, OutputScratch scratch) {
    Points own = points();
    if (isKept) {
      System.arraycopy(keptValues, 0, out, 0, own.size());
    } else {
      scratch.pooling(kernels).pool(own, requireNonNull(gaps), descending, out);
    }
    own.toRisks(out, own.size());
  }

  @Override
  public void spread(DoubleUnaryOperator ofLevel, double[] out, OutputScratch scratch) {
    pooled().spread(ofLevel, out, scratch);
  }
}
