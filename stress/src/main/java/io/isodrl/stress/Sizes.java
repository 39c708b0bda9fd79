package io.isodrl.stress;

import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.UncertaintySet.Ball;
import io.isodrl.solver.UncertaintySet.Bounds;
import io.isodrl.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;

/** Sets of one kind and other sizes, and the smallest in which some facts can be met. */
final class Sizes {
  /** A search for a radius, or for how far Γ is above 1, starts here if nothing else is known. */
  private static final double SMALL = 0.01;

  /** No larger one is worth advising. */
  private static final double LARGE = 1e6;

  /** A size is found to within this ratio, and then rounded up to two digits. */
  private static final double NEAR = 1.03;

  private Sizes() {}

  /** Returns a ball with a multiple of its radius, or bounds whose logarithms are multiplied. */
  static UncertaintySet times(double factor, UncertaintySet set) {
    return set instanceof Ball ball
        ? withRadius(ball, factor * ball.radius())
        : UncertaintySet.bounds(
            Math.pow(((Bounds) set).lower(), factor), Math.pow(set.cap(), factor));
  }

  /** Returns a set's name, with its numbers rounded. */
  static String name(UncertaintySet set) {
    String cap = Words.figure(set.cap());
    return set instanceof Ball ball
        ? ball.divergence()
            + " radius "
            + Words.figure(ball.radius())
            + (Double.isFinite(set.cap()) ? " and cap " + cap : "")
        : "weights from "
            + Words.figure(((Bounds) set).lower())
            + (Double.isFinite(set.cap()) ? " to " + cap : " up");
  }

  private static UncertaintySet withRadius(Ball ball, double radius) {
    return UncertaintySet.ball(ball.divergence(), radius).cappedAt(ball.cap());
  }

  /** Returns about the smallest radius, from some start up, at which a ball meets the facts. */
  static Optional<Double> smallestRadius(Scenario scenario, UncertaintySet ball, double start) {
    return scenario.isPossibleIn(UncertaintySet.bounds(0, ball.cap()))
        ? smallest(radius -> scenario.isPossibleIn(withRadius((Ball) ball, radius)), start)
        : Optional.empty();
  }

  /**
   * Returns about the smallest set like a given one that meets the facts. A ball keeps its cap if
   * it can, and bounds become those of a Γ, or else start at zero.
   *
   * @param leastRadius that of the least shift, or 0 if it is not known to be a lower limit
   */
  static Optional<UncertaintySet> enough(
      Scenario scenario, UncertaintySet set, double leastRadius) {
    if (set instanceof Ball ball) {
      double start = Math.max(ball.radius(), leastRadius);
      Optional<UncertaintySet> same = smallestBall(scenario, ball, start);
      return same.isPresent() || Double.isInfinite(ball.cap())
          ? same
          : smallestBall(scenario, (Ball) UncertaintySet.ball(ball.divergence(), 0), start);
    }
    Optional<UncertaintySet> gamma =
        ((Bounds) set).lower() > 0
            ? smallestFactor(scenario, UncertaintySet::gamma)
            : Optional.empty();
    return gamma.or(() -> smallestFactor(scenario, upper -> UncertaintySet.bounds(0, upper)));
  }

  private static Optional<UncertaintySet> smallestBall(Scenario scenario, Ball like, double start) {
    return smallestRadius(scenario, like, start).map(radius -> withRadius(like, radius));
  }

  private static Optional<UncertaintySet> smallestFactor(
      Scenario scenario, DoubleFunction<UncertaintySet> sets) {
    DoubleFunction<UncertaintySet> above =
        excess -> sets.apply(BigDecimal.ONE.add(BigDecimal.valueOf(excess)).doubleValue());
    return scenario.isPossibleIn(above.apply(LARGE))
        ? smallest(excess -> scenario.isPossibleIn(above.apply(excess)), 0).map(above::apply)
        : Optional.empty();
  }

  /** Takes ever longer steps up from a size that will not do, and then halves the last. */
  private static Optional<Double> smallest(DoublePredicate isEnough, double start) {
    double low = start;
    double high = start > 0 ? start * NEAR : SMALL;
    for (double step = 2; !isEnough.test(high); step *= 2) {
      if (high >= LARGE) {
        return Optional.empty();
      }
      low = high;
      high = Math.min(LARGE, high * step);
    }
    while (low > 0 && high > low * NEAR) {
      double middle = Math.sqrt(low * high);
      if (isEnough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    // A further step keeps the advice off the very edge.
    return Optional.of(
        BigDecimal.valueOf(high * 1.001).round(new MathContext(2, RoundingMode.UP)).doubleValue());
  }
}
