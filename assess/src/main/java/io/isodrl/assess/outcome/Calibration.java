package io.isodrl.assess.outcome;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.order.Auc;
import io.isodrl.solver.IsotonicModel;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a classifier's probabilities have turned out to mean. For each class, "is the label" is
 * regressed isotonically on that class's probability, and a row's fitted values are scaled to sum
 * to 1. Immutable.
 *
 * <p>Calibrated probabilities stand in for labels. They carry over to shifted rows far better than
 * trees that regress the loss, since the classifier has already done the extrapolating.
 */
public record Calibration(List<IsotonicModel> fits) {
  /** Learns from some of the source's rows, of which there must be one or more. */
  public static Calibration learn(Solver solver, Forecasts source, int[] rows) {
    return new Calibration(
        IntStream.range(0, source.chances().length)
            .mapToObj(k -> fit(solver, source, rows, k))
            .toList());
  }

  private static IsotonicModel fit(Solver solver, Forecasts source, int[] rows, int k) {
    double[] isLabel =
        Arrays.stream(rows).mapToDouble(row -> source.labels()[row] == k ? 1 : 0).toArray();
    Order byChance = Order.byScore(Sorting.pick(source.chances()[k], rows));
    return IsotonicModel.of(solver.project(Sample.of(isLabel), byChance)).limitedTo(0, 1);
  }

  /** Returns a row's calibrated probability of each class. They are NaN if it has none. */
  public double[] chances(Forecasts table, int row) {
    double[] chances = new double[fits.size()];
    double sum = 0;
    for (int k = 0; k < chances.length; k++) {
      chances[k] =
          table.hasChances(row) ? fits.get(k).interpolate(table.chances()[k][row]) : Double.NaN;
      sum += chances[k];
    }
    for (int k = 0; k < chances.length; k++) {
      chances[k] = sum == 0 ? 1.0 / chances.length : chances[k] / sum;
    }
    return chances;
  }

  /** Returns a row's expected loss, or NaN if it lacks a probability or a prediction. */
  public double expectedRisk(Forecasts table, int row) {
    double[] chances = chances(table, row);
    double risk = 0;
    for (int k = 0; k < chances.length; k++) {
      risk += chances[k] * table.riskIf(row, k);
    }
    return risk;
  }

  /** Returns the metrics that a table would have if its labels fell by the calibrated chances. */
  public Map<String, Double> metrics(Forecasts table) {
    int[] rows =
        IntStream.range(0, table.predictions().length)
            .filter(row -> table.hasChances(row) && table.predictions()[row] >= 0)
            .toArray();
    ClassMetrics counts = new ClassMetrics(table.classes().first(fits.size()), fits.size());
    double[][] truths = new double[fits.size()][rows.length];
    for (int j = 0; j < rows.length; j++) {
      double[] chances = chances(table, rows[j]);
      for (int k = 0; k < chances.length; k++) {
        truths[k][j] = chances[k];
        counts.add(k, table.predictions()[rows[j]], chances[k]);
      }
    }
    Map<String, Double> metrics = counts.ofPredictions();
    IntFunction<double[]> scores = k -> Sorting.pick(table.chances()[k], rows);
    IntToDoubleFunction auc =
        k -> Auc.ofMasses(scores.apply(k), j -> truths[k][j], j -> 1 - truths[k][j]);
    metrics.put("auc", counts.overClasses(auc));
    return metrics;
  }
}
