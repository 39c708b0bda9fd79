package io.isodrl.stress;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * A stress test on bounds as one linear programme, with every pair of the order written out. It
 * never projects, and has no multiplier to search for.
 *
 * <p>The weights are multiplied by a further unknown s, which is 1 but for a ratio, where it makes
 * the denominator 1 (Charnes and Cooper, 1962).
 */
final class DirectProgram {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Problem problem;
  private final double[] p;
  private final MPSolver program;
  private final MPVariable scale;
  private final MPVariable[] ordered;
  private final MPVariable[] free;

  private DirectProgram(Problem problem, boolean isScaled) {
    Loader.loadNativeLibraries();
    this.problem = problem;
    p = Problem.normalized(problem.masses);
    program = MPSolver.createSolver("GLOP");
    scale = program.makeNumVar(isScaled ? 0 : 1, isScaled ? INFINITY : 1, "");
    ordered = inSet();
    free = inSet();
    for (int i = 0; i < p.length; i++) {
      for (int j = 0; j < p.length; j++) {
        if (i != j && problem.precedes(i, j)) {
          row(0, INFINITY, ordered[j], 1).setCoefficient(ordered[i], -1);
        }
      }
    }
    for (Problem.Known fact : problem.facts) {
      mean(fact.values, row(0, INFINITY, scale, -fact.from)::setCoefficient);
      mean(fact.values, row(-INFINITY, 0, scale, -fact.to)::setCoefficient);
    }
  }

  private MPConstraint row(double from, double to, MPVariable first, double factor) {
    MPConstraint row = program.makeConstraint(from, to);
    row.setCoefficient(first, factor);
    return row;
  }

  private MPVariable[] inSet() {
    UncertaintySet.Bounds bounds = (UncertaintySet.Bounds) problem.set;
    MPVariable[] weights = program.makeNumVarArray(p.length, 0, INFINITY);
    MPConstraint total = row(0, 0, scale, -1);
    for (int i = 0; i < p.length; i++) {
      total.setCoefficient(weights[i], p[i]);
      row(0, INFINITY, weights[i], 1).setCoefficient(scale, -bounds.lower());
      row(-INFINITY, 0, weights[i], 1).setCoefficient(scale, -bounds.cap());
    }
    return weights;
  }

  private void mean(double[] values, ObjDoubleConsumer<MPVariable> terms) {
    for (int i = 0; i < p.length; i++) {
      terms.accept(ordered[i], (1 - problem.stray) * p[i] * values[i]);
      terms.accept(free[i], problem.stray * p[i] * values[i]);
    }
  }

  /** Returns NaN if no shift meets the facts. */
  private double solve(boolean highest) {
    program.objective().setOptimizationDirection(highest);
    double value =
        program.solve() == MPSolver.ResultStatus.OPTIMAL ? program.objective().value() : Double.NaN;
    program.delete();
    return value;
  }

  static double mean(Problem problem, double[] values, boolean highest) {
    DirectProgram direct = new DirectProgram(problem, false);
    direct.mean(values, direct.program.objective()::setCoefficient);
    return direct.solve(highest);
  }

  static double ratio(Problem problem, boolean highest) {
    DirectProgram direct = new DirectProgram(problem, true);
    direct.mean(problem.per, direct.program.makeConstraint(1, 1)::setCoefficient);
    direct.mean(problem.risks, direct.program.objective()::setCoefficient);
    return direct.solve(highest);
  }

  /** Tries each value from the least up. */
  static double quantile(Problem problem, double level, boolean highest) {
    return IntStream.range(0, problem.risks.length)
        .filter(i -> problem.masses[i] > 0)
        .mapToDouble(i -> problem.risks[i])
        .distinct()
        .sorted()
        .filter(
            t -> {
              double[] below = Arrays.stream(problem.risks).map(r -> r <= t ? 1 : 0).toArray();
              return mean(problem, below, !highest) >= level - 1e-9;
            })
        .findFirst()
        .orElseThrow();
  }

  /** The tail is a part of each row's shifted mass, and has 1 − τ in all. */
  static double shortfall(Problem problem, double level) {
    DirectProgram direct = new DirectProgram(problem, false);
    MPConstraint total = direct.program.makeConstraint(1 - level, 1 - level);
    for (int i = 0; i < direct.p.length; i++) {
      MPVariable inTail = direct.program.makeNumVar(0, INFINITY, "");
      total.setCoefficient(inTail, direct.p[i]);
      MPConstraint within = direct.row(0, INFINITY, inTail, -1);
      within.setCoefficient(direct.ordered[i], 1 - problem.stray);
      within.setCoefficient(direct.free[i], problem.stray);
      direct
          .program
          .objective()
          .setCoefficient(inTail, direct.p[i] * problem.risks[i] / (1 - level));
    }
    return direct.solve(true);
  }
}
