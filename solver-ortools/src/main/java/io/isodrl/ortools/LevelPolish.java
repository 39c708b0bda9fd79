package io.isodrl.ortools;

import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Verifier;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns an approximate projection into exact levels.
 *
 * <p>Groups joined by a nearly tight edge form a level, whose value is their mean risk. The result
 * counts only if {@link Verifier} accepts it, so several meanings of "nearly" can be tried.
 */
final class LevelPolish {
  private static final double[] GAPS = {1e-7, 1e-9, 1e-11, 1e-5, 0, 1e-3};
  private static final double TOLERANCE = 1e-8;

  private final GroupedProblem problem;
  private final int[] leader;

  private LevelPolish(GroupedProblem problem) {
    this.problem = problem;
    leader = IntStream.range(0, problem.graph.groups()).toArray();
  }

  static double[] polish(GroupedProblem problem, double[] rough) {
    Sample groups = Sample.of(problem.risks, problem.shares);
    Order order = problem.graph.asOrder();
    double spread = groups.maxRisk() - groups.minRisk();
    List<String> faults = List.of();
    for (double gap : GAPS) {
      double[] values = new LevelPolish(problem).levels(rough, gap);
      faults =
          Verifier.check(
              Projection.of(groups, order, values), spread > 0 ? TOLERANCE / spread : TOLERANCE);
      if (faults.isEmpty()) {
        return values;
      }
    }
    throw new SolverException(
        "PDLP's answer is too rough to give exact levels: among its groups, " + faults.get(0));
  }

  private double[] levels(double[] rough, double gap) {
    join(rough, gap);
    double[] values = means();
    while (join(values, 0)) {
      values = means();
    }
    return values;
  }

  /** Joins the ends of each edge that rises by less than {@code gap}, and says if any was new. */
  private boolean join(double[] values, double gap) {
    boolean joined = false;
    for (int g = 0; g < leader.length; g++) {
      for (int head : problem.graph.heads(g)) {
        if (values[head] - values[g] < gap && find(g) != find(head)) {
          leader[find(g)] = find(head);
          joined = true;
        }
      }
    }
    return joined;
  }

  private double[] means() {
    double[] masses = new double[leader.length];
    double[] values = new double[leader.length];
    for (int g = 0; g < leader.length; g++) {
      masses[find(g)] += problem.shares[g];
      values[find(g)] += problem.shares[g] * problem.risks[g];
    }
    double[] means =
        IntStream.range(0, leader.length)
            .mapToDouble(g -> values[find(g)] / masses[find(g)])
            .toArray();
    problem.graph.settleMassless(means, problem.shares);
    return means;
  }

  private int find(int group) {
    while (leader[group] != group) {
      leader[group] = leader[leader[group]];
      group = leader[group];
    }
    return group;
  }
}
