package io.isodrl.solver;

import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The dual function: for any λ ≥ 0 and ν, the excess risk of some levels is at most λρ + Σ p max
 * [(w − 1)(r − ν) − λf(w)], where w runs over what one level may weigh.
 */
final class DualBound {
  private static final int STEPS = 70;
  private static final double LOG_FLOOR = -300;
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
    Workers.checkInterrupt();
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

  /** Returns the least bound for one λ, in about 70 passes over the levels. */
  double at(double lambda) {
    return minimise(pivot -> at(lambda, pivot), 0, 1);
  }

  /** Returns the least bound of all, in about 5,000 passes. */
  double minimum() {
    return set instanceof UncertaintySet.Ball
        ? Math.min(at(0), minimise(log -> at(Math.exp(log)), -70, 40))
        : at(0);
  }

  private double best(double reward, double lambda, double cap) {
    if (!(set instanceof UncertaintySet.Ball ball) || lambda == 0) {
      double floor = set instanceof UncertaintySet.Bounds bounds ? bounds.lower() : 0;
      return Math.max((floor - 1) * reward, (cap - 1) * reward);
    }
    Divergence f = ball.divergence();
    double w =
        Double.isNaN(f.power()) ? bisect(f, reward / lambda, cap) : invert(f, reward / lambda, cap);
    return Math.max(0, (w - 1) * reward - lambda * (f.value(w) - f.derivative(1) * (w - 1)));
  }

  /**
   * Returns the w up to the cap at which f′ is nearest to {@code slope}, for a power divergence.
   */
  private static double invert(Divergence f, double slope, double cap) {
    double u = slope / f.secondDerivative(1);
    double k = f.power() - 1;
    double log = k == 0 ? u : Math.log1p(Math.max(-1, k * u)) / k;
    return Math.min(cap, Math.exp(Math.max(LOG_FLOOR, log)));
  }

  /** The same for any divergence, with the slope counted from f′(1). */
  private static double bisect(Divergence f, double slope, double cap) {
    double target = slope + f.derivative(1);
    double low = slope > 0 ? 0 : LOG_FLOOR;
    double high = slope > 0 ? Math.log(cap) : 0;
    for (int step = 0; step < STEPS; step++) {
      double middle = (low + high) / 2;
      boolean rising = f.derivative(Math.exp(middle)) < target;
      low = rising ? middle : low;
      high = rising ? high : middle;
    }
    return Math.exp(slope > 0 ? low : high);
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
