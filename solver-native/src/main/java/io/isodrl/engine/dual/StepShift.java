package io.isodrl.engine.dual;

/**
 * A worst case that is a step function of the risk: one weight below a low cut, one at it, 1
 * between the cuts, one at the high cut and one above. Its gap is zero, because its primal value
 * and its dual value are the same expression.
 */
final class StepShift implements Shift {
  double low;
  double high;
  double belowWeight;
  double lowWeight;
  double highWeight;
  double aboveWeight;
  double excess;
  double radiusMultiplier;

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
