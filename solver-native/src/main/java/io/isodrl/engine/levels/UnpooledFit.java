package io.isodrl.engine.levels;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.points.Points;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A fit in which each point is its own level, so that nothing needs to be stored. */
public final class UnpooledFit implements Fit {
  private @Nullable Points points;

  /** Whether a point of no mass holds a fitted value, and not a risk that counts for nothing. */
  private boolean masslessAreFitted;

  private boolean descending;

  public UnpooledFit() {}

  /** Makes this the fit of points with no order. */
  public Fit ofRisks(Points points) {
    return of(points, false, false);
  }

  /** Makes this the fit of values that another backend has fitted. */
  public Fit ofFitted(Points points) {
    return of(points, true, false);
  }

  /** Makes this the fit of points that all have mass, and already follow the order by index. */
  public Fit inOrder(Points points, boolean descending) {
    return of(points, false, descending);
  }

  private Fit of(Points points, boolean masslessAreFitted, boolean descending) {
    this.points = points;
    this.masslessAreFitted = masslessAreFitted;
    this.descending = descending;
    return this;
  }

  @Override
  public Points points() {
    return requireNonNull(points);
  }

  @Override
  public Points levels() {
    return points();
  }

  @Override
  public boolean hasDistinctLevels() {
    return false;
  }

  @Override
  public double toRisk(double working) {
    return points().toRisk(working);
  }

  @Override
  public double toDifference(double working) {
    return points().units().toDifference(working);
  }

  @Override
  public double predict(double[] point) {
    return points().givenRisks()[IndexPlacement.pointAt(point[0], points().size(), descending)];
  }

  @Override
  public void values(double[] out, OutputScratch scratch) {
    Points own = points();
    System.arraycopy(own.givenRisks(), 0, out, 0, own.size());
    for (int i = 0; own.hasMassless() && !masslessAreFitted && i < own.size(); i++) {
      out[i] = own.mass(i) > 0 ? out[i] : own.givenMin();
    }
  }

  @Override
  public void spread(DoubleUnaryOperator ofLevel, double[] out, OutputScratch scratch) {
    Points own = points();
    for (int i = 0; i < own.size(); i++) {
      boolean wasReplaced = masslessAreFitted && own.mass(i) == 0;
      out[i] =
          ofLevel.applyAsDouble(
              wasReplaced ? own.units().toWorking(own.clamp(own.givenRisks()[i])) : own.risks()[i]);
    }
  }
}
