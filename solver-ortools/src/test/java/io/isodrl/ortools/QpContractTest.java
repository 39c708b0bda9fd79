package io.isodrl.ortools;

import io.isodrl.contract.SolverContract;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;

class QpContractTest implements SolverContract {
  private static final Solver SOLVER = Solvers.named("ortools");

  @Override
  public Solver solver() {
    return SOLVER;
  }

  @Override
  public double tolerance() {
    return 1e-6;
  }
}
