package io.isodrl.example;

import io.isodrl.solver.IsotonicModel;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Sketch;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** A fit that outlives its process, and a bound from two servers' sketches. */
public final class KeepingThings {
  private KeepingThings() {}

  public static void main(String[] arguments) {
    Solver solver = Solvers.fastest();
    double[] risks = {0, 1, 0, 1};
    double[] scores = {10, 20, 30, 40};
    try {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      IsotonicModel.of(solver.project(Sample.of(risks), Order.byScore(scores))).write(out);
      InputStream in = new ByteArrayInputStream(out.toByteArray());
      IsotonicModel model = IsotonicModel.read(in).limitedTo(0.1, 0.9);
      System.out.println(model.predict(35));
      System.out.println(model.interpolate(35));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }

    Sketch here = Sketch.ascending(Sketch.DEFAULT_BINS);
    here.add(risks, scores);
    Sketch there = Sketch.ascending(Sketch.DEFAULT_BINS);
    there.add(1, 50);
    here.merge(there);
    Sketch.Bracket worst = here.worstCase(solver, UncertaintySet.bounds(0, 2));
    System.out.println(worst.atMost());
  }
}
