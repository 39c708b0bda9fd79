package io.isodrl.solver;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The dual function: for any λ ≥ 0 and ν, the excess risk of some levels is at most λρ + Σ p max
 * [(w − 1)(r − ν) − λf(w)], where w runs over what one level may weigh. Found by plain bisection.
 */
final class DualBound {
  private static final int STEPS = 70;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final double[] risks;
  private final double[] shares;
  private final UncertaintySet set;

  DualBound(Sample levels, UnitRisks unit, UncertaintySet set) {
    risks = Arrays.stream(levels.risks()).map(unit::of).toArray();
    shares = levels.probabilities();
    this.set = set;
  }

  double at(double lambda, double pivot) {
    double radius = set instanceof UncertaintySet.Ball ball ? ball.radius() : Double.NaN;
    if (radius == 0) {
      return 0;
    }
    double bound = radius > 0 ? lambda * radius : 0;
    for (int level = 0; level < risks.length; level++) {
      if (shares[level] > 0) {
        bound +=
            shares[level]
                * best(risks[level] - pivot, lambda, Math.min(set.cap(), 1 / shares[level]));
      }
    }
    return lambda >= 0 ? bound : Double.POSITIVE_INFINITY;
  }

  double minimum() {
    double unpriced = minimise(pivot -> at(0, pivot), 0, 1);
    return set instanceof UncertaintySet.Ball
        ? Math.min(
            unpriced, minimise(log -> minimise(pivot -> at(Math.exp(log), pivot), 0, 1), -70, 40))
        : unpriced;
  }

  private double best(double reward, double lambda, double cap) {
    if (!(set instanceof UncertaintySet.Ball ball) || lambda == 0) {
      double floor = set instanceof UncertaintySet.Bounds bounds ? bounds.lower() : 0;
      return Math.max((floor - 1) * reward, (cap - 1) * reward);
    }
    Divergence f = ball.divergence();
    double tangent = f.derivative(1);
    double low = reward > 0 ? 0 : -300;
    double high = reward > 0 ? Math.log(cap) : 0;
    for (int step = 0; step < STEPS; step++) {
      double middle = (low + high) / 2;
      boolean rising = lambda * (f.derivative(Math.exp(middle)) - tangent) < reward;
      low = rising ? middle : low;
      high = rising ? high : middle;
    }
    double w = Math.exp(reward > 0 ? low : high);
    return Math.max(0, (w - 1) * reward - lambda * (f.value(w) - tangent * (w - 1)));
  }

  /** Golden-section search, for a function with one valley. */
  private static double minimise(DoubleUnaryOperator function, double low, double high) {
    double left = high - GOLDEN * (high - low);
    double right = low + GOLDEN * (high - low);
    double atLeft = function.applyAsDouble(left);
    double atRight = function.applyAsDouble(right);
    double atEnd = function.applyAsDouble(high);
    for (int step = 0; step < STEPS; step++) {
      if (atLeft < atRight) {
        high = right;
        right = left;
        atRight = atLeft;
        left = high - GOLDEN * (high - low);
        atLeft = function.applyAsDouble(left);
      } else {
        low = left;
        left = right;
        atLeft = atRight;
        right = low + GOLDEN * (high - low);
        atRight = function.applyAsDouble(right);
      }
    }
    return Math.min(atEnd, Math.min(atLeft, atRight));
  }
}
