package io.isodrl.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Feasibility of a worst case's weights, and the match of its risk with theirs and with a bound.
 */
final class WorstCaseCheck {
  /** A divergence is a sum of terms that are each off by a rounding or two. */
  private static final double DIVERGENCE_ROUNDING = 1e-15;

  private static final String FROM_OPTIMUM = "the distance from the optimum";

  private final UnitRisks unit;
  private final UncertaintySet set;
  private final WorstCase worstCase;
  private final List<String> faults = new ArrayList<>();

  WorstCaseCheck(UnitRisks unit, UncertaintySet set, WorstCase worstCase) {
    this.unit = unit;
    this.set = set;
    this.worstCase = worstCase;
  }

  List<String> faults(Relation relation, Projection projection, OptionalDouble optimum) {
    double[] w = worstCase.weights();
    if (w.length != unit.risks.length
        || !Arrays.stream(w).allMatch(weight -> weight >= 0 && Double.isFinite(weight))) {
      return List.of("weights does not hold one finite number, not negative, a point");
    }
    double tolerance = unit.tolerance;
    relation
        .firstDescent("weights", w, weight -> tolerance * Math.max(1, weight))
        .ifPresent(faults::add);
    atMost(
        "the largest weight less the cap",
        Arrays.stream(w).max().orElseThrow() / set.cap() - 1,
        tolerance);
    atMost("the error in the mean weight", Math.abs(unit.mean(i -> w[i] - 1)), tolerance);
    if (set instanceof UncertaintySet.Bounds bounds) {
      atMost(
          "the lower bound less the smallest weight",
          bounds.lower() - Arrays.stream(w).min().orElseThrow(),
          tolerance);
    } else if (set instanceof UncertaintySet.Ball ball) {
      Divergence f = ball.divergence();
      double divergence = unit.mean(i -> f.value(w[i]) - f.derivative(1) * (w[i] - 1));
      atMost(
          "the divergence",
          divergence,
          ball.radius() * (1 + tolerance) + DIVERGENCE_ROUNDING + tolerance * tolerance);
    }
    double mean = unit.mean(i -> unit.risks[i]);
    double excess = unit.mean(i -> (w[i] - 1) * (unit.risks[i] - mean));
    atMost(
        "the error in the mean risk", Math.abs(unit.of(worstCase.meanRisk()) - mean), unit.slack());
    atMost(
        "the error in the risk", Math.abs(unit.of(worstCase.risk()) - mean - excess), unit.slack());
    // The excess of risks that span the whole range of a double can overflow.
    double claimed = unit.ofDifference(worstCase.excessRisk());
    if (claimed != Double.POSITIVE_INFINITY
        || excess < unit.ofDifference(Double.MAX_VALUE) - unit.slack()) {
      atMost("the error in the excess risk", Math.abs(claimed - excess), unit.slack());
    }
    atMost("the duality gap", unit.ofDifference(worstCase.dualityGap()), unit.slack());
    if (optimum.isPresent()) {
      atMost(
          FROM_OPTIMUM,
          unit.ofDifference(optimum.getAsDouble()) - excess,
          unit.slack() + 2 * unit.rounding);
    } else {
      checkOptimal(new DualBound(projection.levels(), unit, set), excess);
    }
    return List.copyOf(faults);
  }

  /** The answer's own dual variables are only a shortcut: any give a bound. */
  private void checkOptimal(DualBound dual, double excess) {
    double allowed = excess + unit.slack() + 2 * unit.rounding;
    double pivot = unit.of(worstCase.massMultiplier()) + unit.rounding;
    double lambda = unit.ofDifference(worstCase.radiusMultiplier());
    if (!(dual.at(lambda, pivot) <= allowed || dual.at(lambda) <= allowed)) {
      atMost(FROM_OPTIMUM, dual.minimum() - excess, allowed - excess);
    }
  }

  private void atMost(String what, double value, double limit) {
    if (!(value <= limit)) {
      faults.add(what + " is " + value + ", above " + limit);
    }
  }
}
