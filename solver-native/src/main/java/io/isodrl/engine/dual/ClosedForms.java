package io.isodrl.engine.dual;

import io.isodrl.engine.points.Points;

/**
 * The worst cases that are step functions of the risk. Where only bounds hold, the highest risks
 * get the cap and the others the floor, and the points at the cut take what balances the mass.
 */
final class ClosedForms {
  private final Cut cut = new Cut();
  private final StepShift step = new StepShift();

  /** No shift at all. */
  StepShift stay(double mean, double radiusMultiplier) {
    step.low = mean;
    step.high = mean;
    step.belowWeight = 1;
    step.lowWeight = 1;
    step.highWeight = 1;
    step.aboveWeight = 1;
    step.excess = 0;
    step.radiusMultiplier = radiusMultiplier;
    return step;
  }

  /** The worst case with {@code floor} ≤ w ≤ {@code cap}, where the two cuts are one. */
  StepShift fill(Points points, double floor, double cap) {
    cut.find(points, cap - 1, 1 - floor, 0);
    step.low = cut.risk;
    step.high = cut.risk;
    step.belowWeight = floor;
    step.aboveWeight = cap;
    double left = (1 - floor) * cut.below - times(cap - 1, cut.above);
    step.highWeight = Math.max(floor, Math.min(cap, 1 + left / cut.at));
    step.lowWeight = step.highWeight;
    step.excess = times(cap - 1, cut.surplus) + (1 - floor) * cut.shortfall;
    step.radiusMultiplier = 0;
    return step;
  }

  /** Returns the last result again. */
  StepShift last() {
    return step;
  }

  /** Returns the divergence of the last {@link #fill} with floor 0. */
  double divergence(Response response) {
    return (cut.above == 0 ? 0 : cut.above * response.penalty(step.aboveWeight))
        + cut.at * response.penalty(step.highWeight)
        + times(response.penalty(0), cut.below);
  }

  /** The worst case in total variation: move mass {@code radius} from the bottom to the top. */
  StepShift move(Points points, double radius, double cap) {
    fill(points, 0, cap);
    if (radius >= Math.max(cut.below, times(cap - 1, cut.above))) {
      return step;
    }
    cut.find(points, cap - 1, 0, radius);
    step.high = cut.risk;
    step.highWeight = Math.max(1, Math.min(cap, 1 + (radius - times(cap - 1, cut.above)) / cut.at));
    step.excess = times(cap - 1, cut.surplus);
    cut.find(points, 0, 1, -radius);
    step.low = cut.risk;
    if (step.low >= step.high) {
      // Only rounding kept the fill out of the ball.
      return fill(points, 0, cap);
    }
    step.lowWeight = Math.max(0, Math.min(1, 1 - (radius - cut.below) / cut.at));
    step.radiusMultiplier = step.high - step.low;
    step.excess += cut.shortfall + radius * step.radiusMultiplier;
    return step;
  }

  /** A product in which infinity times zero is zero. */
  private static double times(double rate, double amount) {
    return amount == 0 ? 0 : rate * amount;
  }
}
