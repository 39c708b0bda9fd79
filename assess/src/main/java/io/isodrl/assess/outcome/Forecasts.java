package io.isodrl.assess.outcome;

import io.isodrl.assess.order.Auc;
import io.isodrl.table.Column;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One table's probabilities, predicted classes and labels, as {@link Probabilities} reads them.
 *
 * @param classes those that have a probability, and then any others that the table names
 * @param chances for each class that has one, its probability in each row
 */
public record Forecasts(
    Classes classes, Probabilities.Rule rule, double[][] chances, int[] predictions, int[] labels)
    implements Outcomes {
  /** The log loss takes a smaller probability as this one, so that it stays finite. */
  static final double FLOOR = 1e-15;

  public boolean isErrorRate() {
    return rule == Probabilities.Rule.ERROR;
  }

  boolean hasChances(int row) {
    return !Double.isNaN(chances[0][row]);
  }

  /** A class that the model does not know has none. */
  private double chance(int row, int k) {
    return k < chances.length ? chances[k][row] : hasChances(row) ? 0 : Double.NaN;
  }

  @Override
  public double risk(int row) {
    return labels[row] < 0 ? Double.NaN : riskIf(row, labels[row]);
  }

  /** Returns the loss that a row would have with a given label. */
  double riskIf(int row, int truth) {
    return switch (rule) {
      case ERROR -> predictions[row] < 0 ? Double.NaN : truth == predictions[row] ? 0 : 1;
      case LOG -> 0 - Math.log(Math.max(FLOOR, chance(row, truth)));
      case BRIER -> Math.min(2, squaredDistance(row, truth)) / (chances.length == 2 ? 2 : 1);
    };
  }

  private double squaredDistance(int row, int truth) {
    double sum = truth < chances.length ? 0 : 1;
    for (int k = 0; k < chances.length; k++) {
      double gap = chances[k][row] - (k == truth ? 1 : 0);
      sum += gap * gap;
    }
    return sum;
  }

  @Override
  public double nonconformity(int row) {
    return labels[row] < 0 ? Double.NaN : 1 - chance(row, labels[row]);
  }

  @Override
  public Map<String, Double> metrics(double[] weights) {
    ClassMetrics counts =
        ClassMetrics.of(
            classes.first(chances.length), classes.size(), labels, predictions, weights);
    Map<String, Double> metrics = counts.ofPredictions();
    metrics.put(
        "auc",
        counts.overClasses(
            k ->
                k >= chances.length
                    ? Double.NaN
                    : Auc.of(chances[k], row -> labels[row] == k, row -> weights[row])));
    return metrics;
  }

  @Override
  public List<Column> parts() {
    return classes.arePositive(labels, predictions);
  }

  @Override
  public List<String> labels(int row, double threshold) {
    Comparator<Integer> likeliest = Comparator.comparingDouble(k -> -chances[k][row]);
    return IntStream.range(0, chances.length)
        .filter(k -> !hasChances(row) || 1 - chances[k][row] <= threshold)
        .boxed()
        .sorted(likeliest.thenComparingInt(classes::rank))
        .map(classes.names::get)
        .toList();
  }
}
