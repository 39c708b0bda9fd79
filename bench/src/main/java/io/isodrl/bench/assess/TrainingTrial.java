package io.isodrl.bench.assess;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.LinearIntervals;
import io.isodrl.assess.Ratios;
import io.isodrl.conformal.LeastSquares;
import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits a line to the source's rows by squared error, knowing only 200 unlabelled rows of the
 * target. All the methods use one estimate of the log density ratio, and the robust ones its
 * radius.
 */
final class TrainingTrial {
  static final List<String> METHODS =
      List.of("importance weighting", "robust, no order", "robust, with the order");

  private static final int TARGET_ROWS = 200;
  private static final int STEPS = 40;

  private final Solver solver = Solvers.fastest();
  private final RealTable table;
  private final Population population;

  /** Each row's features, after a 1 for the intercept. */
  private final double[][] design;

  TrainingTrial(Tilt tilt, SplittableRandom random) {
    table = tilt.table;
    population = new Population(tilt, random);
    design =
        Arrays.stream(table.design)
            .map(row -> DoubleStream.concat(DoubleStream.of(1), Arrays.stream(row)).toArray())
            .toArray(double[][]::new);
  }

  /** Returns each method's exact loss on the tilted population, over that of plain fitting. */
  double[] relativeLosses() {
    Ratios ratios =
        Assessor.of(solver)
            .ratios(
                table.features.select(population.source),
                table.features.select(Arrays.copyOf(population.target, TARGET_ROWS)),
                Ratios.Method.AUTO);
    double[] logs = ratios.logRatios();
    double scale = Arrays.stream(logs).map(Math::exp).average().orElseThrow();
    UncertaintySet set = UncertaintySet.kl(ratios.radius()).cappedAt(LinearIntervals.CAP);
    double plain = targetLoss(fit(equalWeights()));
    return Stream.of(
            fit(
                Arrays.stream(logs)
                    .map(log -> Math.min(LinearIntervals.CAP, Math.exp(log) / scale))
                    .toArray()),
            robust(Order.none(), set),
            robust(Order.byScore(logs), set))
        .mapToDouble(model -> targetLoss(model) / plain)
        .toArray();
  }

  /**
   * Frank and Wolfe's method on the weights: the least weighted loss is concave in them, and the
   * worst case for the current fit is the direction of ascent. At its maximum the fit minimises the
   * bound.
   */
  private LeastSquares robust(Order order, UncertaintySet set) {
    PreparedOrder prepared = solver.prepare(order);
    double[] weights = equalWeights();
    for (int step = 1; step <= STEPS; step++) {
      LeastSquares model = fit(weights);
      double[] losses =
          Arrays.stream(population.source).mapToDouble(row -> loss(model, row)).toArray();
      double[] worst = solver.worstCase(prepared.projectLazily(Sample.of(losses)), set).weights();
      double share = 2.0 / (step + 2);
      Arrays.setAll(weights, i -> (1 - share) * weights[i] + share * worst[i]);
    }
    return fit(weights);
  }

  private double[] equalWeights() {
    return Arrays.stream(population.source).mapToDouble(row -> 1).toArray();
  }

  private LeastSquares fit(double[] weights) {
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    double[] responses = Sorting.pick(table.responses, population.source);
    Arrays.setAll(responses, i -> roots[i] * responses[i]);
    return LeastSquares.throughOrigin(
        IntStream.range(0, roots.length)
            .mapToObj(
                i -> Arrays.stream(design[population.source[i]]).map(x -> roots[i] * x).toArray())
            .toArray(double[][]::new),
        responses);
  }

  private double loss(LeastSquares model, int row) {
    return Math.pow(table.responses[row] - model.predict(design[row]), 2);
  }

  private double targetLoss(LeastSquares model) {
    return population.mean(row -> loss(model, row));
  }
}
