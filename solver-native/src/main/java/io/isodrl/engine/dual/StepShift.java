package io.isodrl.engine.dual;

import io.isodrl.engine.kernel.Response;
import io.isodrl.engine.points.Points;

/**
 * The closed forms: worst cases that are step functions of the risk.
 *
 * <p>Points above a high cut get the cap, points below a low cut get the floor, points between keep
 * weight 1, and the points at a cut take what balances the mass. The primal value and the dual
 * value are the same expression, so the gap is zero.
 */
final class StepShift implements Shift {
  private final Cut cut = new Cut();
  private double low;
  private double high;
  private double belowWeight;
  private double lowWeight;
  private double highWeight;
  private double aboveWeight;
  private double excess;
  private double radiusMultiplier;

  /** No shift at all. */
  StepShift stay(double mean, double radiusMultiplier) {
    low = mean;
    high = mean;
    belowWeight = 1;
    lowWeight = 1;
    highWeight = 1;
    aboveWeight = 1;
    excess = 0;
    this.radiusMultiplier = radiusMultiplier;
    return this;
  }

  /** The worst case with {@code floor} ≤ w ≤ {@code cap}, where the two cuts are one. */
  StepShift fill(Points points, double floor, double cap) {
    cut.find(points, cap - 1, 1 - floor, 0);
    low = cut.risk;
    high = cut.risk;
    belowWeight = floor;
    aboveWeight = cap;
    double left = (1 - floor) * cut.below - times(cap - 1, cut.above);
    highWeight = Math.max(floor, Math.min(cap, 1 + left / cut.at));
    lowWeight = highWeight;
    excess = times(cap - 1, cut.surplus) + (1 - floor) * cut.shortfall;
    radiusMultiplier = 0;
    return this;
  }

  /** Returns the divergence of the last {@link #fill} with floor 0. */
  double divergence(Response response) {
    return (cut.above == 0 ? 0 : cut.above * response.penalty(aboveWeight))
        + cut.at * response.penalty(highWeight)
        + times(response.penalty(0), cut.below);
  }

  /** The worst case in total variation: move mass {@code radius} from the bottom to the top. */
  StepShift move(Points points, double radius, double cap) {
    fill(points, 0, cap);
    if (radius >= Math.max(cut.below, times(cap - 1, cut.above))) {
      return this;
    }
    cut.find(points, cap - 1, 0, radius);
    high = cut.risk;
    highWeight = Math.max(1, Math.min(cap, 1 + (radius - times(cap - 1, cut.above)) / cut.at));
    excess = times(cap - 1, cut.surplus);
    cut.find(points, 0, 1, -radius);
    low = cut.risk;
    if (low >= high) {
      // Only rounding kept the fill out of the ball.
      return fill(points, 0, cap);
    }
    lowWeight = Math.max(0, Math.min(1, 1 - (radius - cut.below) / cut.at));
    radiusMultiplier = high - low;
    excess += cut.shortfall + radius * radiusMultiplier;
    return this;
  }

  /** A product in which infinity times zero is zero. */
  private static double times(double rate, double amount) {
    return amount == 0 ? 0 : rate * amount;
  }

  @Override
  public double weightAt(double risk) {
    if (risk >= high) {
      return risk > high ? aboveWeight : highWeight;
    }
    if (risk <= low) {
      return risk < low ? belowWeight : lowWeight;
    }
    return 1;
  }

  @Override
  public double excess() {
    return excess;
  }

  @Override
  public double gap() {
    return 0;
  }

  @Override
  public double radiusMultiplier() {
    return radiusMultiplier;
  }

  @Override
  public double pivot() {
    return low + (high - low) / 2;
  }
}
