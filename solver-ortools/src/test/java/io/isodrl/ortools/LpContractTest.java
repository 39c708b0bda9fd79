package io.isodrl.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.contract.Problem;
import io.isodrl.contract.SolverContract;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LpContractTest implements SolverContract {
  private static final Solver SOLVER = Solvers.named("ortools-lp");

  @Override
  public Solver solver() {
    return SOLVER;
  }

  @Override
  public double tolerance() {
    return 1e-5;
  }

  /** The theorem: the left side is solved with the order written out, and never projects. */
  @Property(seed = "41", tries = 500)
  void theOrderedWorstCaseIsTheUnorderedOneOfTheProjection(
      @ForAll("problems") Problem problem, @ForAll("sets") UncertaintySet set) {
    double constrained = excess(problem, set);
    for (Solver engine : List.of(Solvers.fastest(), Solvers.named("java"))) {
      double[] projected = engine.project(problem.sample(), problem.order()).values();
      assertThat(
              engine
                  .worstCase(Sample.of(projected, problem.masses()), Order.none(), set)
                  .excessRisk())
          .isCloseTo(constrained, within(tolerance()));
    }
  }
}
