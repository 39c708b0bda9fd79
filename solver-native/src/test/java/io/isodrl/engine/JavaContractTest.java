package io.isodrl.engine;

import io.isodrl.contract.PrecisionContract;
import io.isodrl.contract.ScaleContract;
import io.isodrl.contract.SolverContract;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;

class JavaContractTest implements SolverContract, PrecisionContract, ScaleContract {
  private static final Solver SOLVER = Solvers.named("java");

  @Override
  public Solver solver() {
    return SOLVER;
  }
}
