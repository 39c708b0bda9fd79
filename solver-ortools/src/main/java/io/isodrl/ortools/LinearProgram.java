package io.isodrl.ortools;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Sample;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The worst case as a linear program in the weights, with the order written out.
 *
 * <p>Each f(w) is replaced by a variable above some of its tangents, so the program's value is an
 * upper bound. Its weights, shrunk towards 1 until they lie in the ball, give a lower bound.
 * Tangents are added at the weights until the two meet.
 */
final class LinearProgram implements AutoCloseable {
  /** The gap at which to stop, as a share of the risks' range. */
  private static final double TOLERANCE = 3e-7;

  /** GLOP's own tolerances; the default 1e-7 would hide the last cuts. */
  private static final double FEASIBILITY = 1e-10;

  private static final double MIN_SHARE = 1e-8;
  private static final int MAX_ROUNDS = 300;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final GroupedProblem problem;
  private final UncertaintySet set;
  private final int groups;
  private final MPSolver solver =
      new MPSolver("worst case", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
  private final MPSolverParameters parameters = new MPSolverParameters();
  private final MPVariable[] weights;
  private final MPVariable[] penalties;

  /**
   * The lowest tangent point so far. A tangent at 0 may be vertical, so 0 is approached in steps.
   */
  private final double[] lowestCut;

  LinearProgram(GroupedProblem problem, UncertaintySet set) {
    this.problem = problem;
    this.set = set;
    groups = problem.graph.groups();
    weights = new MPVariable[groups];
    penalties = new MPVariable[groups];
    lowestCut = new double[groups];
    Arrays.fill(lowestCut, 1);
  }

  WorstCase solve(Sample sample, double seconds) {
    double[] ones = DoubleStream.generate(() -> 1).limit(sample.size()).toArray();
    if (set instanceof UncertaintySet.Ball ball && ball.radius() == 0) {
      return WorstCase.of(sample, ones, 0, INFINITY, sample.meanRisk());
    }
    requireVisibleMasses();
    long start = System.nanoTime();
    MPConstraint mass = addWeights();
    MPConstraint radius = solver.makeConstraint(-INFINITY, 0);
    if (set instanceof UncertaintySet.Ball ball) {
      addPenalties(radius, ball);
    } else if (!(set instanceof UncertaintySet.Bounds)) {
      throw new SolverException(LpBackend.NAME + " does not know the set " + set);
    }
    for (int round = 0; round < MAX_ROUNDS; round++) {
      optimise(seconds - (System.nanoTime() - start) / 1e9, seconds);
      double[] w =
          Arrays.stream(weights)
              .mapToDouble(v -> Math.max(v.lb(), Math.min(v.ub(), v.solutionValue())))
              .toArray();
      double excess = mean(g -> (w[g] - 1) * problem.risks[g]);
      double shrink = excess > 0 ? shrinkIntoBall(w) : 0;
      double gap = Math.max(0, excess) * (1 - shrink);
      if (gap <= TOLERANCE) {
        double[] feasible =
            problem.spread(Arrays.stream(w).map(weight -> 1 + shrink * (weight - 1)).toArray());
        return WorstCase.of(
            sample,
            feasible,
            problem.toDifference(gap),
            problem.toDifference(Math.max(0, radius.dualValue())),
            problem.toRisk(mass.dualValue()));
      }
      addViolatedCuts(w, ((UncertaintySet.Ball) set).divergence());
    }
    throw new SolverException(
        "the tangent cuts did not close the gap in " + MAX_ROUNDS + " rounds");
  }

  /**
   * GLOP takes a tiny mass for none, which is harmless only if a cap keeps its weight small too.
   */
  private void requireVisibleMasses() {
    double hidden = Arrays.stream(problem.shares).filter(share -> share < MIN_SHARE).sum();
    if (hidden * set.cap() > TOLERANCE) {
      throw new SolverException(
          "over its limit: "
              + LpBackend.NAME
              + " cannot see masses under "
              + MIN_SHARE
              + " of the total; set a lower cap, or use native or java");
    }
  }

  /** Masses are scaled to mean 1, which suits the solver's absolute tolerances. */
  private MPConstraint addWeights() {
    double floor = set instanceof UncertaintySet.Bounds bounds ? bounds.lower() : 0;
    MPConstraint mass = solver.makeConstraint(groups, groups);
    MPObjective objective = solver.objective();
    objective.setMaximization();
    for (int g = 0; g < groups; g++) {
      weights[g] = solver.makeNumVar(floor, set.cap(), "");
      mass.setCoefficient(weights[g], groups * problem.shares[g]);
      objective.setCoefficient(weights[g], groups * problem.shares[g] * problem.risks[g]);
    }
    for (int g = 0; g < groups; g++) {
      for (int head : problem.graph.heads(g)) {
        MPConstraint rises = solver.makeConstraint(0, INFINITY);
        rises.setCoefficient(weights[head], 1);
        rises.setCoefficient(weights[g], -1);
      }
    }
    return mass;
  }

  private void addPenalties(MPConstraint radius, UncertaintySet.Ball ball) {
    radius.setUb(groups * ball.radius());
    for (int g = 0; g < groups; g++) {
      penalties[g] = solver.makeNumVar(0, INFINITY, "");
      radius.setCoefficient(penalties[g], groups * problem.shares[g]);
      addCut(g, 0.5, ball.divergence());
      addCut(g, 2, ball.divergence());
    }
  }

  private void optimise(double secondsLeft, double seconds) {
    OrTools.checkInterrupt();
    long start = System.nanoTime();
    solver.setTimeLimit(Math.max(1, (long) Math.ceil(1000 * secondsLeft)));
    // GLOP ignores the tolerances of MPSolverParameters, and takes only its own.
    if (!solver.setSolverSpecificParametersAsString(
        "primal_feasibility_tolerance: "
            + FEASIBILITY
            + " dual_feasibility_tolerance: "
            + FEASIBILITY)) {
      throw new SolverException("GLOP did not accept its tolerances");
    }
    // Without presolve, the dual simplex method starts from the last basis after new cuts.
    parameters.setIntegerParam(
        MPSolverParameters.IntegerParam.PRESOLVE,
        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
    parameters.setIntegerParam(
        MPSolverParameters.IntegerParam.LP_ALGORITHM,
        MPSolverParameters.LpAlgorithmValues.DUAL.swigValue());
    MPSolver.ResultStatus status =
        secondsLeft > 0 ? solver.solve(parameters) : MPSolver.ResultStatus.NOT_SOLVED;
    if (status != MPSolver.ResultStatus.OPTIMAL) {
      throw (System.nanoTime() - start) / 1e9 >= 0.9 * secondsLeft
          ? OrTools.outOfTime(LpBackend.NAME, seconds)
          : new SolverException("GLOP ended with " + status);
    }
  }

  private double shrinkIntoBall(double[] w) {
    if (!(set instanceof UncertaintySet.Ball ball)) {
      return 1;
    }
    double low = 0;
    double high = 1;
    for (int step = 0; step < 40; step++) {
      double shrink = (low + high) / 2;
      boolean inside =
          mean(g -> penalty(ball.divergence(), 1 + shrink * (w[g] - 1))) <= ball.radius();
      low = inside ? shrink : low;
      high = inside ? high : shrink;
    }
    return low;
  }

  private void addViolatedCuts(double[] w, Divergence divergence) {
    double[] claimed = Arrays.stream(penalties).mapToDouble(MPVariable::solutionValue).toArray();
    for (int g = 0; g < groups; g++) {
      if (problem.shares[g] > 0 && penalty(divergence, w[g]) > claimed[g] + FEASIBILITY) {
        addCut(g, Math.max(w[g], lowestCut[g] / 4), divergence);
      }
    }
  }

  private void addCut(int group, double point, Divergence divergence) {
    lowestCut[group] = Math.min(lowestCut[group], point);
    double slope = divergence.derivative(point) - divergence.derivative(1);
    MPConstraint above =
        solver.makeConstraint(penalty(divergence, point) - slope * point, INFINITY);
    above.setCoefficient(penalties[group], 1);
    above.setCoefficient(weights[group], -slope);
  }

  private static double penalty(Divergence divergence, double weight) {
    return divergence.value(weight) - divergence.derivative(1) * (weight - 1);
  }

  private double mean(IntToDoubleFunction term) {
    return IntStream.range(0, groups)
        .filter(g -> problem.shares[g] > 0)
        .mapToDouble(g -> problem.shares[g] * term.applyAsDouble(g))
        .sum();
  }

  /** The solver owns its variables and constraints. */
  @Override
  public void close() {
    parameters.delete();
    solver.delete();
  }
}
