package io.isodrl.engine.levels;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import io.isodrl.threads.Workers;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fit whose points have been pooled into levels.
 *
 * <p>The levels have units of their own, relative to the points': levels that lie close together
 * are centred again, so that the dual sees their differences in full.
 */
public final class PooledFit implements Fit {
  private final Points levelPoints;
  private @Nullable Points points;
  private @Nullable Levels levels;
  private @Nullable Placement placement;
  private boolean isSurveyed;
  private boolean hasPivot = true;

  public PooledFit(Kernels kernels, Workers workers) {
    levelPoints = new Points(kernels, workers);
  }

  /** Makes this the fit of some points. */
  public PooledFit of(Points points, Levels levels, Placement placement) {
    this.points = points;
    this.levels = levels;
    this.placement = placement;
    isSurveyed = false;
    return this;
  }

  /** Makes this a fit of lumps, none of which is the pivot. */
  public PooledFit withoutPivot() {
    hasPivot = false;
    return this;
  }

  @Override
  public boolean hasPivot() {
    return hasPivot;
  }

  @Override
  public Fit trim() {
    return list().trim() ? of(points(), list(), placement()) : this;
  }

  @Override
  public Points points() {
    return requireNonNull(points);
  }

  private Levels list() {
    return requireNonNull(levels);
  }

  private Placement placement() {
    return requireNonNull(placement);
  }

  /** Fitted values alone do not need this pass over the levels. */
  @Override
  public synchronized Points levels() {
    if (!isSurveyed) {
      levelPoints.load(list().means(), list().masses(), list().count());
      isSurveyed = true;
    }
    return levelPoints;
  }

  /** Returns a level's fitted value in the user's units. */
  private double value(int level) {
    return points().toRisk(list().means()[level]);
  }

  @Override
  public double toRisk(double working) {
    return points().toRisk(levels().units().toRisk(working));
  }

  @Override
  public double toDifference(double working) {
    return points().units().toDifference(levels().units().toDifference(working));
  }

  @Override
  public boolean reads(double[] array) {
    return placement().reads(array);
  }

  @Override
  public double predict(double[] point) {
    return value(placement().levelAt(list(), point));
  }

  @Override
  public void values(double[] out, OutputScratch scratch) {
    int count = list().count();
    double[] perLevel = list().means();
    if (!points().units().isIdentity()
        || perLevel[0] < points().min()
        || perLevel[count - 1] > points().max()) {
      perLevel = scratch.perLevel(count);
      for (int level = 0; level < count; level++) {
        perLevel[level] = value(level);
      }
    }
    placement().spread(list(), perLevel, out, scratch);
  }

  @Override
  public void spread(DoubleUnaryOperator ofLevel, double[] out, OutputScratch scratch) {
    Points own = levels();
    double[] perLevel = scratch.perLevel(own.size());
    for (int level = 0; level < own.size(); level++) {
      perLevel[level] = ofLevel.applyAsDouble(own.risks()[level]);
    }
    placement().spread(list(), perLevel, out, scratch);
  }
}
