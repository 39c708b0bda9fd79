package io.isodrl.example;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;

/** One bound, with and without the direction of the shift. */
public final class FirstBound {
  private FirstBound() {}

  public static void main(String[] arguments) {
    double[] losses = {0.1, 0.9, 0.2, 0.4, 0.3, 0.8};
    double[] scores = {1, 2, 3, 4, 5, 6};
    Order order = Order.byScore(scores); // the shift favours rows with higher scores
    UncertaintySet set = UncertaintySet.bounds(0.5, 2); // a row's mass may halve or double
    WorstCase worst = Solvers.fastest().worstCase(Sample.of(losses), order, set);
    System.out.printf("%.4f%n", worst.meanRisk()); // 0.4500, the mean loss now
    System.out.printf("%.4f%n", worst.risk()); // 0.5375, the most after any such shift
    WorstCase anyShift = Solvers.fastest().worstCase(Sample.of(losses), Order.none(), set);
    System.out.printf("%.4f%n", anyShift.risk()); // 0.6500, if the direction is unknown
  }
}
