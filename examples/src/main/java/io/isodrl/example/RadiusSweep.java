package io.isodrl.example;

import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;

/** Many radii on one projection, and the radius that a budget allows. */
public final class RadiusSweep {
  private RadiusSweep() {}

  public static void main(String[] arguments) {
    Sample sample = Sample.of(new double[] {0, 1, 0, 1});
    Solver solver = Solvers.fastest();
    Projection fit = solver.project(sample, Order.byIndex());
    Divergence chi2 = Divergence.chiSquared();
    for (double radius : new double[] {0.02, 0.08, 0.32}) {
      WorstCase worst = solver.worstCase(fit, UncertaintySet.ball(chi2, radius));
      System.out.printf("%.4f%n", worst.excessRisk());
    }
    System.out.printf("%.4f%n", Diagnostics.tolerableRadius(solver, fit, chi2, 100, 0.15));
  }
}
