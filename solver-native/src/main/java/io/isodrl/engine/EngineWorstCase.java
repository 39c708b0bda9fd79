package io.isodrl.engine;

import io.isodrl.engine.dual.Shift;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.OutputScratch;
import io.isodrl.engine.points.Points;
import io.isodrl.solver.WorstCase;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A shift over a fit, in the user's units. Weights are worked out when asked for. */
final class EngineWorstCase implements WorstCase {
  private final Fit fit;
  private final Shift shift;
  private final double mean;

  /** Where the fit {@linkplain Fit#hasPivot has no pivot}, finds it among all the levels. */
  private final @Nullable DoubleSupplier findPivot;

  EngineWorstCase(Fit fit, Shift shift, @Nullable DoubleSupplier findPivot) {
    this.findPivot = findPivot;
    this.fit = fit;
    this.shift = shift;
    this.mean = fit.levels().mean();
  }

  @Override
  public double risk() {
    return fit.toRisk(mean + shift.excess());
  }

  @Override
  public double meanRisk() {
    return fit.toRisk(mean);
  }

  @Override
  public double excessRisk() {
    return fit.toDifference(shift.excess());
  }

  @Override
  public double[] weights() {
    double[] weights = new double[fit.points().size()];
    fit.spread(shift, weights, new OutputScratch());
    return weights;
  }

  @Override
  public double maxWeight() {
    return shift.weightAt(fit.levels().max());
  }

  @Override
  public double dualityGap() {
    return fit.toDifference(shift.gap());
  }

  @Override
  public double radiusMultiplier() {
    return fit.toDifference(shift.radiusMultiplier());
  }

  @Override
  public double massMultiplier() {
    return findPivot == null ? fit.toRisk(shift.pivot()) : findPivot.getAsDouble();
  }

  @Override
  public double effectiveSampleSize() {
    Points points = fit.points();
    double squares = 0;
    if (points.masses() == null) {
      Points levels = fit.levels();
      for (int level = 0; level < levels.size(); level++) {
        double share = shift.weightAt(levels.risks()[level]) / points.size();
        squares += levels.mass(level) * share * share;
      }
    } else {
      double[] weights = weights();
      for (int i = 0; i < weights.length; i++) {
        double share = points.mass(i) / points.totalMass() * weights[i];
        squares += share * share;
      }
    }
    return 1 / squares;
  }

  @Override
  public String toString() {
    return "WorstCase[risk " + risk() + ", excess " + excessRisk() + ", gap " + dualityGap() + "]";
  }
}
