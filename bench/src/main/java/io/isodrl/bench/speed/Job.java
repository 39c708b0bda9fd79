package io.isodrl.bench.speed;

import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;

/** What is computed: fitted values, or the worst-case risk in a KL ball. */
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
  ANTICHAIN;

  static final double RADIUS = 0.5;
  static final UncertaintySet SET = UncertaintySet.kl(RADIUS);
  private static final UncertaintySet CAPPED_SET = UncertaintySet.kl(0.02).cappedAt(3);

  public boolean wantsValues() {
    return this != SCORED && this != CAPPED && this != UNORDERED;
  }

  /** Returns whether the points come in order of score. */
  boolean isInOrder() {
    return this == SORTED || this == GRID;
  }

  UncertaintySet set() {
    return this == CAPPED ? CAPPED_SET : SET;
  }

  /** Solves as a user would, validation included. */
  public double[] solve(Solver solver, Input input) {
    return answer(solver, solver.project(input.sample(), input.order(this)));
  }

  double[] answer(Solver solver, Projection fit) {
    return wantsValues() ? fit.values() : new double[] {solver.worstCase(fit, set()).risk()};
  }

  /** Throws unless an answer is that of the Java engine, to a share of the range of the risks. */
  void check(String contender, Input input, double[] answer, double tolerance) {
    double[] expected = solve(Solvers.named("java"), input);
    Sample sample = input.sample();
    double allowed = tolerance * Math.max(1, sample.maxRisk() - sample.minRisk());
    for (int i = 0; i < expected.length; i++) {
      if (!(Math.abs(answer[i] - expected[i]) <= allowed)) {
        throw new IllegalStateException(
            contender + " gives " + answer[i] + " at " + i + ", and java gives " + expected[i]);
      }
    }
  }
}
