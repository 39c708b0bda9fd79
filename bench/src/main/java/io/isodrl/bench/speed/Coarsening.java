package io.isodrl.bench.speed;

import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import java.util.Arrays;

/** Cuts each column into bins, and then solves. The input's values must be distinct. */
final class Coarsening implements Contender {
  private static final int BINS = 8;

  private final Solver solver = Solvers.named("native");
  private final Job job;
  private final Input input;

  Coarsening(Job job, Input input) {
    this.job = job;
    this.input = input;
  }

  @Override
  public double[] run() {
    return job.answer(solver, solver.project(input.sample(), input.order(job).coarsened(BINS)));
  }

  /** Finds the bins by sorting. */
  @Override
  public double[] expected(Job job, Input input) {
    double[][] rows = ((Order.Componentwise) input.order(job)).rows();
    double[][] cells = new double[rows.length][rows[0].length];
    for (int c = 0; c < rows[0].length; c++) {
      int column = c;
      double[] sorted = Arrays.stream(rows).mapToDouble(row -> row[column]).sorted().toArray();
      for (int i = 0; i < rows.length; i++) {
        cells[i][c] = Math.floorDiv(Arrays.binarySearch(sorted, rows[i][c]), rows.length / BINS);
      }
    }
    Solver java = Solvers.named("java");
    return job.answer(java, java.project(input.sample(), Order.componentwise(cells)));
  }
}
