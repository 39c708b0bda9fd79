package io.isodrl.bench.speed;

import com.google.ortools.Loader;
import io.isodrl.ortools.GroupedProblem;
import io.isodrl.ortools.QuadraticProgram;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import java.util.Arrays;

/** Cover edges and PDLP, without the polishing that the backend adds. */
final class QpPeer implements Contender {
  private static final double PATIENCE_SECONDS = 1800;

  private final Sample sample;
  private final Order order;

  QpPeer(Sample sample, Order order) {
    this.sample = sample;
    this.order = order;
    Loader.loadNativeLibraries();
  }

  @Override
  public double[] run() {
    GroupedProblem problem = new GroupedProblem(sample, order);
    return Arrays.stream(problem.spread(QuadraticProgram.solve(problem, PATIENCE_SECONDS)))
        .map(problem::toRisk)
        .toArray();
  }

  @Override
  public double tolerance() {
    return 1e-5;
  }
}
