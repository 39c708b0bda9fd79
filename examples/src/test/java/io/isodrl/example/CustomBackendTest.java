package io.isodrl.example;

import io.isodrl.contract.SolverContract;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;

/** All that a backend needs to run the contract suite. */
class CustomBackendTest implements SolverContract {
  private static final Solver SOLVER = Solvers.named("verified");

  @Override
  public Solver solver() {
    return SOLVER;
  }
}
