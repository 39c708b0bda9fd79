package io.isodrl.example;

import io.isodrl.solver.Backend;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Verifier;
import io.isodrl.solver.WorstCase;
import java.util.List;

/**
 * A backend that accepts the engine's answers only once the verifier has. It is registered in
 * {@code META-INF/services/io.isodrl.solver.Backend}.
 */
public final class CustomBackend implements Backend {
  public CustomBackend() {}

  @Override
  public String name() {
    return "verified";
  }

  @Override
  public Solver load() {
    return new Verified(name(), Solvers.fastest());
  }

  private record Verified(String name, Solver engine) implements Solver {
    @Override
    public Projection project(Sample sample, Order order) {
      Projection fit = Projection.of(sample, order, engine.project(sample, order).values());
      List<String> faults = Verifier.check(fit, 1e-9);
      if (!faults.isEmpty()) {
        throw new SolverException("the projection is wrong: " + faults);
      }
      return fit;
    }

    @Override
    public WorstCase worstCase(Projection projection, UncertaintySet set) {
      return engine.worstCase(projection, set);
    }
  }

  public static void main(String[] arguments) {
    Projection fit =
        Solvers.named("verified").project(Sample.of(new double[] {3, 1}), Order.byIndex());
    System.out.printf("%.4f%n", fit.values()[0]);
  }
}
