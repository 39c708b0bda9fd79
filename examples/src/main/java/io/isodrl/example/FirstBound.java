package io.isodrl.example;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;

/** One bound, with and without the direction of the shift. */
public final class FirstBound {
  private FirstBound() {}

  public static void main(String[] arguments) {
    double[] losses = {0.1, 0.9, 0.2, 0.4, 0.3, 0.8};
    double[] scores = {1, 2, 3, 4, 5, 6}; // the shift favours rows with higher scores
    Solver solver = Solvers.fastest();
    Sample sample = Sample.of(losses);
    UncertaintySet set = UncertaintySet.bounds(0.5, 2);
    WorstCase directed = solver.worstCase(sample, Order.byScore(scores), set);
    WorstCase anyShift = solver.worstCase(sample, Order.none(), set);
    System.out.printf("%.4f%n", directed.meanRisk()); // 0.4500
    System.out.printf("%.4f%n", directed.risk()); // 0.5375
    System.out.printf("%.4f%n", anyShift.risk()); // 0.6500
  }
}
