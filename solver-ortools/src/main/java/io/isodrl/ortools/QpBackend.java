package io.isodrl.ortools;

import io.isodrl.solver.Backend;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import java.util.Arrays;

/** Projects by quadratic programming, and leaves the dual to the engine. */
public final class QpBackend implements Backend {
  static final String NAME = "ortools";

  /** Comparing all pairs of this many rows takes 300 MB, and the program takes many minutes. */
  private static final int MAX_POINTS = 50_000;

  /** For the service loader. */
  public QpBackend() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Solver load() {
    return new QpSolver(OrTools.load(), Solvers.fastest());
  }

  private record QpSolver(double seconds, Solver engine) implements Solver {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String description() {
      return "projection by PDLP; up to " + MAX_POINTS + " points and " + seconds + " s";
    }

    @Override
    public Projection project(Sample sample, Order order) {
      OrTools.requireWithin(NAME, "points", sample.size(), MAX_POINTS);
      GroupedProblem problem = new GroupedProblem(sample, order);
      double[] levels = LevelPolish.polish(problem, QuadraticProgram.solve(problem, seconds));
      return Projection.of(
          sample, order, Arrays.stream(problem.spread(levels)).map(problem::toRisk).toArray());
    }

    @Override
    public WorstCase worstCase(Projection projection, UncertaintySet set) {
      return engine.worstCase(projection, set);
    }
  }
}
