package io.isodrl.bench.speed;

import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.List;

/** What is computed: fitted values, or a worst-case risk, in a KL ball unless stated. */
public enum Job {
  SORTED,
  SCORED,
  /** From unsorted scores to a fitted value for each point. */
  FITTED,
  /** As {@link #SCORED}, in a smaller ball with a cap. */
  CAPPED,
  UNORDERED,
  COLUMNS,
  /** The points are a square grid, whose edges lead right and down. */
  GRID,
  /** Three columns in which no two rows are comparable. */
  ANTICHAIN,
  KL_BY_COLUMNS,
  /** Γ = 2. */
  GAMMA_BY_COLUMNS,
  /** The top 5%. */
  CVAR_BY_COLUMNS,
  /** Γ = 3. */
  GAMMA_BY_SCORE,
  GAMMA_ON_GRID,
  CVAR_ON_GRID,
  /** The 95% confidence bound. */
  RESAMPLED_BY_COLUMNS;

  static final double RADIUS = 0.5;
  static final UncertaintySet SET = UncertaintySet.kl(RADIUS);
  private static final UncertaintySet CAPPED_SET = UncertaintySet.kl(0.02).cappedAt(3);

  public boolean wantsValues() {
    return this == SORTED || this == FITTED || this == COLUMNS || this == GRID || this == ANTICHAIN;
  }

  boolean isOnGrid() {
    return this == GRID || this == GAMMA_ON_GRID || this == CVAR_ON_GRID;
  }

  /** Returns whether the points come in order of score. */
  boolean isInOrder() {
    return this == SORTED || isOnGrid();
  }

  UncertaintySet set() {
    return switch (this) {
      case CAPPED -> CAPPED_SET;
      case GAMMA_BY_SCORE -> UncertaintySet.gamma(3);
      case GAMMA_BY_COLUMNS, GAMMA_ON_GRID -> UncertaintySet.gamma(2);
      case CVAR_BY_COLUMNS, CVAR_ON_GRID -> UncertaintySet.cvar(0.05);
      default -> SET;
    };
  }

  /** Solves as a user would, validation included. */
  public double[] solve(Solver solver, Input input) {
    Sample sample = input.sample();
    Order order = input.order(this);
    if (this == RESAMPLED_BY_COLUMNS) {
      return Diagnostics.resampledBounds(
          solver, sample, order, List.of(set()), sample.maxRisk(), 0.95, 1);
    }
    return wantsValues()
        ? solver.project(sample, order).values()
        : new double[] {solver.worstCase(sample, order, set()).risk()};
  }

  double[] answer(Solver solver, Projection fit) {
    return wantsValues() ? fit.values() : new double[] {solver.worstCase(fit, set()).risk()};
  }

  /** Returns the answer of the Java engine, or for bounds that of the whole projection. */
  double[] expected(Input input) {
    Solver fastest = Solvers.fastest();
    return set() instanceof UncertaintySet.Bounds
        ? answer(fastest, fastest.project(input.sample(), input.order(this)))
        : solve(Solvers.named("java"), input);
  }

  void check(String contender, Input input, double[] answer, double tolerance) {
    check(contender, input, answer, expected(input), tolerance);
  }

  /** Throws unless an answer is as expected, to a share of the range of the risks. */
  static void check(
      String contender, Input input, double[] answer, double[] expected, double tolerance) {
    Sample sample = input.sample();
    double allowed = tolerance * Math.max(1, sample.maxRisk() - sample.minRisk());
    for (int i = 0; i < expected.length; i++) {
      if (!(Math.abs(answer[i] - expected[i]) <= allowed)) {
        throw new IllegalStateException(
            contender + " gives " + answer[i] + " at " + i + ", and not " + expected[i]);
      }
    }
  }
}
