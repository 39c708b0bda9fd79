package io.isodrl.example;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;

/** A ball in Jeffreys' divergence, which is KL in both directions added up. */
public final class CustomDivergence {
  private CustomDivergence() {}

  public static void main(String[] arguments) {
    Divergence jeffreys =
        Divergence.of(
            "jeffreys",
            t -> (t - 1) * Math.log(t),
            t -> Math.log(t) + 1 - 1 / t,
            t -> 1 / t + 1 / (t * t));
    UncertaintySet set = UncertaintySet.ball(jeffreys, Math.log(3) / 4);
    WorstCase worst =
        Solvers.fastest().worstCase(Sample.of(new double[] {0, 1}), Order.none(), set);
    System.out.printf("%.4f%n", worst.risk());
  }
}
