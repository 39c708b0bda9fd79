package io.isodrl.ortools;

import io.isodrl.solver.Backend;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;

/**
 * Solves the constrained problem itself, so it witnesses the theorem that the other backends rely
 * on. Asked for a projection, it passes the request to {@code ortools}, but never uses one.
 */
public final class LpBackend implements Backend {
  static final String NAME = "ortools-lp";

  /** Each point gathers dozens of cuts, and the simplex method slows with the square of that. */
  private static final int MAX_POINTS = 1000;

  /** For the service loader. */
  public LpBackend() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Solver load() {
    return new LpSolver(OrTools.load(), new QpBackend().load());
  }

  private record LpSolver(double seconds, Solver projector) implements Solver {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String description() {
      return "the constrained problem by GLOP, with no projection; up to "
          + MAX_POINTS
          + " points and "
          + seconds
          + " s";
    }

    @Override
    public Projection project(Sample sample, Order order) {
      return projector.project(sample, order);
    }

    @Override
    public WorstCase worstCase(Projection projection, UncertaintySet set) {
      return worstCase(projection.sample(), projection.order(), set);
    }

    @Override
    public WorstCase worstCase(Sample sample, Order order, UncertaintySet set) {
      OrTools.requireWithin(NAME, "points", sample.size(), MAX_POINTS);
      try (LinearProgram program = new LinearProgram(new GroupedProblem(sample, order), set)) {
        return program.solve(sample, seconds);
      }
    }
  }
}
