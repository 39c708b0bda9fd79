package io.isodrl.support.simulation;

import io.isodrl.conformal.DensityRatio;
import io.isodrl.conformal.LeastSquares;
import io.isodrl.conformal.RobustCalibrator;
import io.isodrl.conformal.Threshold;
import io.isodrl.conformal.WeightedConformal;
import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A model's absolute errors on rows that it was not fitted to: the scores of its intervals. */
public final class Residuals {
  /** The share of rows that intervals cover, and their mean width. */
  public record Outcome(double coverage, double width) {

    public static Outcome mean(List<Outcome> outcomes) {
      return new Outcome(
          outcomes.stream().mapToDouble(Outcome::coverage).average().orElseThrow(),
          outcomes.stream().mapToDouble(Outcome::width).average().orElseThrow());
    }
  }

  private final double[][] features;
  private final double[] scores;

  public Residuals(LeastSquares model, Rows rows) {
    features = rows.features();
    scores =
        IntStream.range(0, rows.size())
            .mapToDouble(i -> Math.abs(rows.responses()[i] - model.predict(features[i])))
            .toArray();
  }

  public double[][] features() {
    return features;
  }

  public double[] scores() {
    return scores;
  }

  /** Returns the order of these rows by an estimated density ratio. */
  public Order orderBy(DensityRatio ratio) {
    return Order.byScore(ratio.logRatios(features));
  }

  /** Calibrates on these rows by the search rule. */
  public Threshold search(Solver solver, Order order, UncertaintySet set, double alpha) {
    return RobustCalibrator.of(solver, order, set).search(scores, alpha);
  }

  /** Calibrates weighted conformal prediction on these rows, and returns a new row's threshold. */
  public ToDoubleFunction<double[]> weighted(DensityRatio ratio, double alpha) {
    WeightedConformal weighted = WeightedConformal.of(scores, ratio.logRatios(features));
    return row -> weighted.threshold(ratio.logRatio(row), alpha).value();
  }

  /** Tests intervals on these rows, given each row's threshold. */
  public Outcome test(ToDoubleFunction<double[]> thresholds) {
    double[] limits = Arrays.stream(features).mapToDouble(thresholds).toArray();
    long covered = IntStream.range(0, limits.length).filter(i -> scores[i] <= limits[i]).count();
    return new Outcome(
        (double) covered / limits.length,
        2 * Arrays.stream(limits).reduce(0, Double::sum) / limits.length);
  }

  public Outcome test(double threshold) {
    return test(row -> threshold);
  }
}
