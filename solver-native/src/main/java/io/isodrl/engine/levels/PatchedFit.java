package io.isodrl.engine.levels;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fit that is the risks but for some {@link Patches}. Its levels are listed when first needed.
 */
public final class PatchedFit implements Fit {
  private final Patches patches;
  private final Levels levels = new Levels();
  private final IndexPlacement placement = new IndexPlacement();
  private final PooledFit listed;
  private @Nullable Points points;
  private boolean descending;
  private boolean isListed;

  public PatchedFit(Kernels kernels, Workers workers) {
    patches = new Patches(kernels);
    listed = new PooledFit(kernels, workers);
  }

  /** Makes this the fit of some points, which the caller then hands to the patches. */
  public Patches begin(Points points, boolean descending) {
    this.points = points;
    this.descending = descending;
    isListed = false;
    patches.begin(points, descending);
    return patches;
  }

  @Override
  public synchronized PooledFit pooled() {
    if (!isListed) {
      int size = points().size();
      listed.of(points(), patches.list(levels), placement.of(size, descending));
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
        .toRisk(patches.valueAt(IndexPlacement.pointAt(point[0], points().size(), descending)));
  }

  @Override
  public void values(double[] out, Spare spare) {
    Points own = points();
    patches.values(out);
    // Only rounding can take a mean out of range, and then the values at one end show it.
    double first = out[0];
    double last = out[out.length - 1];
    if (!own.units().isIdentity() || own.clamp(first) != first || own.clamp(last) != last) {
      for (int i = 0; i < out.length; i++) {
        out[i] = own.toRisk(out[i]);
      }
    }
  }

  @Override
  public void spread(DoubleUnaryOperator ofLevel, double[] out, Spare spare) {
    pooled().spread(ofLevel, out, spare);
  }
}
