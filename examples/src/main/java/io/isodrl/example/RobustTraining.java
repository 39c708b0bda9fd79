package io.isodrl.example;

import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;

/**
 * Trains a line through the origin for the worst shift along an order. The worst case's density
 * ratios, times the rows' own gradients, are a gradient of the bound.
 */
public final class RobustTraining {
  private RobustTraining() {}

  public static void main(String[] arguments) {
    double[] x = {1, 1, 1, 1, 2, 2};
    double[] y = {1, 1, 1, 1, 2, 10};
    Solver solver = Solvers.fastest();
    UncertaintySet set = UncertaintySet.bounds(0.75, 1.5);
    PreparedOrder order = solver.prepare(Order.byScore(x));
    double slope = 0;
    for (int step = 1; step <= 2000; step++) {
      double[] losses = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        losses[i] = Math.pow(slope * x[i] - y[i], 2);
      }
      double[] weights = solver.worstCase(order.projectLazily(Sample.of(losses)), set).weights();
      double gradient = 0;
      for (int i = 0; i < x.length; i++) {
        gradient += weights[i] * 2 * (slope * x[i] - y[i]) * x[i] / x.length;
      }
      slope -= 0.3 / step * gradient;
    }
    System.out.printf("%.3f%n", slope);
  }
}
