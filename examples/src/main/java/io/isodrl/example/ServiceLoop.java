package io.isodrl.example;

import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Workspace;
import java.util.SplittableRandom;

/** A bound on each window of a stream of losses, with no allocation once it is warm. */
public final class ServiceLoop {
  private ServiceLoop() {}

  public static void main(String[] arguments) {
    double[] losses = new double[10_000];
    double[] ratios = new double[10_000];
    SplittableRandom random = new SplittableRandom(1);
    UncertaintySet set = UncertaintySet.cvar(0.5);
    Workspace workspace = Solvers.fastest().newWorkspace();
    for (int window = 0; window < 3; window++) {
      int rows = refill(losses, ratios, random);
      double bound =
          workspace.load(losses, 0, rows).projectByScore(ratios, 0, rows).worstCaseRisk(set);
      System.out.printf("%.4f%n", bound);
    }
  }

  /** Returns how many rows came. */
  private static int refill(double[] losses, double[] ratios, SplittableRandom random) {
    int rows = random.nextInt(losses.length / 2, losses.length);
    for (int i = 0; i < rows; i++) {
      ratios[i] = random.nextDouble();
      losses[i] = random.nextDouble() < ratios[i] ? 1 : 0;
    }
    return rows;
  }
}
