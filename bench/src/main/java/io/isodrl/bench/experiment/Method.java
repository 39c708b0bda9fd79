package io.isodrl.bench.experiment;

import static java.util.Objects.requireNonNull;

import io.isodrl.conformal.RobustCalibrator;
import io.isodrl.conformal.SplitConformal;
import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.support.simulation.Residuals;
import java.util.Arrays;

/** A way to choose the width of an interval. */
enum Method {
  CP("CP"),
  WCP("WCP"),
  WCP_TRUE("WCP, true ratio"),
  DRL_ONE_STEP("DRL, one-step"),
  DRL_SEARCH("DRL, search"),
  ISO_ONE_STEP("iso-DRL, one-step"),
  ISO_SEARCH("iso-DRL, search"),
  COMPONENTWISE("5 columns, search");

  private static final Solver SOLVER = Solvers.fastest();

  final String label;

  Method(String label) {
    this.label = label;
  }

  Residuals.Outcome apply(Trial trial, double radius) {
    UncertaintySet set = UncertaintySet.kl(radius).cappedAt(Trial.CAP);
    return switch (this) {
      case CP -> trial.outcome(SplitConformal.threshold(trial.calibration.scores(), Trial.ALPHA));
      case WCP -> trial.outcome(trial.calibration.weighted(trial.ratio, Trial.ALPHA));
      case WCP_TRUE ->
          trial.outcome(trial.calibration.weighted(requireNonNull(trial.trueRatio), Trial.ALPHA));
      case DRL_ONE_STEP, ISO_ONE_STEP ->
          trial.outcome(
              RobustCalibrator.of(SOLVER, order(trial), set)
                  .oneStep(trial.calibration.scores(), trial.risks.scores(), Trial.ALPHA));
      case DRL_SEARCH, ISO_SEARCH, COMPONENTWISE ->
          trial.outcome(trial.risks.search(SOLVER, order(trial), set, Trial.ALPHA));
    };
  }

  private Order order(Trial trial) {
    return switch (this) {
      case ISO_ONE_STEP, ISO_SEARCH -> trial.risks.orderBy(trial.ratio);
      case COMPONENTWISE ->
          Order.componentwise(
              Arrays.stream(trial.risks.features())
                  .map(row -> Arrays.copyOf(row, 5))
                  .toArray(double[][]::new));
      default -> Order.none();
    };
  }
}
