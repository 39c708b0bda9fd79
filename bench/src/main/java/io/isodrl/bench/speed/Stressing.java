package io.isodrl.bench.speed;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.stress.Fact;
import io.isodrl.stress.Measure;
import io.isodrl.stress.Range;
import io.isodrl.stress.StressTest;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The least shift and both ends of the mean, with three facts: the mean of the first column, the
 * share of a noisy flag, and a range for the mean of a noisy third. They hold for weights that rise
 * from ½ to 3/2 along the order.
 */
final class Stressing implements Contender {
  private static final double HALF_WIDTH = 0.01;

  private final Solver solver = Solvers.named("native");
  private final Job job;
  private final Input input;
  final List<double[]> columns;

  /** Each fact's lower and upper limit. */
  final double[] limits = new double[6];

  Stressing(Job job, Input input) {
    this.job = job;
    this.input = input;
    int size = input.risks.length;
    SplittableRandom random = new SplittableRandom(1);
    double[] first = Sorting.rankShares(input.scores);
    double[] last = Sorting.rankShares(input.column(-1));
    double[] weights = Vectors.of(size, i -> 0.5 + (first[i] + last[i]) / 2);
    columns =
        List.of(
            input.scores,
            Vectors.of(size, i -> random.nextDouble() < last[i] / 2 ? 1 : 0),
            Vectors.of(size, i -> first[i] + last[i] + random.nextGaussian()));
    for (int j = 0; j < columns.size(); j++) {
      double mean = Vectors.dot(columns.get(j), weights) / Vectors.sum(weights);
      limits[2 * j] = mean - (j == 2 ? HALF_WIDTH : 0);
      limits[2 * j + 1] = mean + (j == 2 ? HALF_WIDTH : 0);
    }
  }

  private Range range(Solver backend) {
    StressTest test = StressTest.of(backend).withOrder(input.order(job)).withSet(job.set());
    for (int j = 0; j < columns.size(); j++) {
      test =
          test.given(
              Fact.of("mean(g) = " + limits[2 * j] + ".." + limits[2 * j + 1], columns.get(j)));
    }
    return test.run(Measure.of("mean", input.risks)).ranges().get(0);
  }

  @Override
  public double[] run() {
    Range range = range(solver);
    return new double[] {range.lowest().orElseThrow().value(), range.highest().value()};
  }

  /** The mean risks under the shifts that the Java engine finds. */
  @Override
  public double[] expected(Job job, Input input) {
    Range range = range(Solvers.named("java"));
    return new double[] {
      Vectors.dot(input.risks, range.lowest().orElseThrow().masses()),
      Vectors.dot(input.risks, range.highest().masses())
    };
  }

  @Override
  public double tolerance() {
    return 1e-7;
  }
}
