package io.isodrl.bench.speed;

import io.isodrl.solver.Sketch;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;

/** Adds the same rows again and again to one sketch, which changes none of its means. */
final class Sketching implements Contender {
  private final Sketch sketch = Sketch.ascending(Sketch.DEFAULT_BINS);
  private final double[] nothing = {};
  private final Input input;
  private final boolean inBatches;

  Sketching(Input input, boolean inBatches) {
    this.input = input;
    this.inBatches = inBatches;
  }

  @Override
  public double[] run() {
    if (inBatches) {
      sketch.add(input.risks, input.scores);
    } else {
      for (int i = 0; i < input.risks.length; i++) {
        sketch.add(input.risks[i], input.scores[i]);
      }
    }
    return nothing;
  }

  /** Returns the point of the bracket that is nearest to the exact answer. */
  @Override
  public double[] answer(double[] result) {
    Solver solver = Solvers.fastest();
    Sketch.Bracket bracket = sketch.worstCase(solver, Job.SET);
    double exact = Job.SCORED.solve(solver, input)[0];
    return new double[] {Math.max(bracket.atLeast(), Math.min(bracket.atMost(), exact))};
  }
}
