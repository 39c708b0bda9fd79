package io.isodrl.example;

import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;

/** An order within groups, one by coarsened columns, and a sweep over Γ that projects lazily. */
public final class GroupsAndColumns {
  private GroupsAndColumns() {}

  public static void main(String[] arguments) {
    Solver solver = Solvers.fastest();
    Sample sample = Sample.of(new double[] {4, 8, 2, 0});
    double[] ages = {30, 40, 50, 60};
    int[] regions = {1, 1, 2, 2};
    double[][] rows = {{30, 9}, {40, 7}, {50, 3}, {60, 1}};
    Order olderInEachRegion = Order.byScore(ages).within(regions);
    Order byCells = Order.componentwise(rows).coarsened(2);
    for (Order order : new Order[] {olderInEachRegion, byCells}) {
      Projection fit = solver.projectLazily(sample, order);
      for (double gamma : new double[] {1.5, 3}) {
        System.out.printf("%.4f%n", solver.worstCase(fit, UncertaintySet.gamma(gamma)).risk());
      }
    }
  }
}
