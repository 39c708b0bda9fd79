package io.isodrl.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPQuadraticObjective;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariableProto;
import io.isodrl.solver.SolverException;

/** The projection as a quadratic program for PDLP. The request holds no native memory. */
public final class QuadraticProgram {
  private static final String PARAMETERS =
      "termination_criteria { simple_optimality_criteria { eps_optimal_absolute: 1e-9"
          + " eps_optimal_relative: 1e-9 } }";

  /** PDLP cannot see terms below this, and prints a warning if its terms span 20 orders. */
  private static final double NEGLIGIBLE = 1e-14;

  private QuadraticProgram() {}

  /** Returns a value for each group, good to the solver's tolerance but not in exact levels. */
  public static double[] solve(GroupedProblem problem, double seconds) {
    OrTools.checkInterrupt();
    long start = System.nanoTime();
    MPSolutionResponse response =
        MPSolver.solveWithProto(
            MPModelRequest.newBuilder()
                .setModel(model(problem))
                .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
                .setSolverTimeLimitSeconds(seconds)
                .setSolverSpecificParameters(PARAMETERS)
                .build());
    if (response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
      throw (System.nanoTime() - start) / 1e9 >= seconds
          ? OrTools.outOfTime(QpBackend.NAME, seconds)
          : new SolverException(
              "PDLP ended with " + response.getStatus() + " " + response.getStatusStr());
    }
    return response.getVariableValueList().stream().mapToDouble(value -> value).toArray();
  }

  private static double unlessNegligible(double term) {
    return term < NEGLIGIBLE ? 0 : term;
  }

  /** Minimises Σ m(x² / 2 − rx), with the masses m scaled to mean 1. */
  private static MPModelProto model(GroupedProblem problem) {
    int groups = problem.graph.groups();
    MPModelProto.Builder model = MPModelProto.newBuilder();
    MPQuadraticObjective.Builder squares = MPQuadraticObjective.newBuilder();
    for (int g = 0; g < groups; g++) {
      double mass = unlessNegligible(problem.shares[g]) * groups;
      model.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(0)
              .setUpperBound(1)
              .setObjectiveCoefficient(
                  -unlessNegligible(problem.shares[g] * problem.risks[g]) * groups));
      squares.addQvar1Index(g).addQvar2Index(g).addCoefficient(mass / 2);
      for (int head : problem.graph.heads(g)) {
        model.addConstraint(
            MPConstraintProto.newBuilder()
                .addVarIndex(head)
                .addCoefficient(1)
                .addVarIndex(g)
                .addCoefficient(-1)
                .setLowerBound(0));
      }
    }
    return model.setQuadraticObjective(squares).build();
  }
}
