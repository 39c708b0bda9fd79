package io.isodrl.assess.outcome;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Words;
import io.isodrl.assess.order.Auc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A classifier that gives each class a probability. One column is the positive class's, and several
 * are named after their classes. A label's nonconformity is 1 less its probability.
 */
public final class Probabilities implements Task {
  /** How a row's probabilities are judged. */
  public enum Rule {
    ERROR("error rate"),
    LOG("log loss"),
    BRIER("Brier score");

    private final String words;

    Rule(String words) {
      this.words = words;
    }
  }

  /** The log loss takes a smaller probability as this one, so that it stays finite. */
  private static final double FLOOR = 1e-15;

  /** Each probability may have been rounded to two decimals. */
  private static final double ROUNDING = 0.0051;

  private final String label;
  private final List<String> columns;
  private final Rule rule;
  private final Classes classes;
  private final List<Finding> findings = new ArrayList<>();

  public Probabilities(Frame source, String label, List<String> columns, Rule rule) {
    this.label = label;
    this.columns = columns;
    this.rule = rule;
    List<String> labels = Classes.in(source.column(label));
    classes =
        columns.size() > 1
            ? Classes.namedBy(columns, labels)
            : new TwoClasses(source, label, columns.get(0)).choose(labels, findings::add);
    if (rule == Rule.LOG) {
      Outcomes outcomes = read(source);
      long certain =
          IntStream.range(0, source.size())
              .filter(row -> outcomes.risk(row) >= -Math.log(FLOOR))
              .count();
      if (certain > 0) {
        findings.add(
            Finding.caution(
                "In %s the true class has probability 0, whose log loss is infinite. It was taken as 1e-15."
                    .formatted(Words.count(certain, "source row"))));
      }
    }
  }

  @Override
  public String loss() {
    return rule.words;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public List<String> outputs() {
    return columns;
  }

  @Override
  public double highest() {
    return switch (rule) {
      case ERROR -> 1;
      case BRIER -> classes.size() == 2 ? 1 : 2;
      case LOG -> Double.POSITIVE_INFINITY;
    };
  }

  @Override
  public Optional<String> positiveClass() {
    return classes.positiveName();
  }

  @Override
  public List<Finding> findings() {
    return List.copyOf(findings);
  }

  @Override
  public Outcomes read(Frame table) {
    return new Forecasts(table);
  }

  private final class Forecasts implements Outcomes {
    /** For each class, its probability in each row. */
    private final double[][] chances;

    private final int[] labels;
    private final int[] predictions;

    Forecasts(Frame table) {
      double[][] given =
          columns.stream()
              .map(
                  name ->
                      table.numbersIfAny(
                          name,
                          p -> p >= 0 && p <= 1,
                          "is outside [0, 1], so it is not a probability"))
              .toArray(double[][]::new);
      chances =
          given.length > 1
              ? given
              : new double[][] {Arrays.stream(given[0]).map(p -> 1 - p).toArray(), given[0]};
      labels = classes.read(table, label);
      predictions = IntStream.range(0, table.size()).map(row -> likeliest(table, row)).toArray();
    }

    /** Of classes that tie, the later is predicted, so one column's 0.5 counts as positive. */
    private int likeliest(Frame table, int row) {
      int best = 0;
      double sum = 0;
      for (int k = 0; k < chances.length; k++) {
        best = chances[k][row] >= chances[best][row] ? k : best;
        sum += chances[k][row];
      }
      if (Math.abs(sum - 1) > ROUNDING * chances.length) {
        throw table.refuse(
            columns.get(0),
            row,
            "and the row's other probabilities sum to "
                + Words.figure(sum)
                + ", not to 1. Give one column for each class");
      }
      return Double.isNaN(sum) ? Classes.MISSING : best;
    }

    @Override
    public double risk(int row) {
      int truth = labels[row];
      if (truth < 0 || predictions[row] < 0) {
        return Double.NaN;
      }
      return switch (rule) {
        case ERROR -> truth == predictions[row] ? 0 : 1;
        case LOG -> 0 - Math.log(Math.max(FLOOR, chances[truth][row]));
        case BRIER -> Math.min(highest(), squaredDistance(row) / (classes.size() == 2 ? 2 : 1));
      };
    }

    private double squaredDistance(int row) {
      return IntStream.range(0, chances.length)
          .mapToDouble(k -> chances[k][row] - (k == labels[row] ? 1 : 0))
          .map(gap -> gap * gap)
          .sum();
    }

    @Override
    public double nonconformity(int row) {
      return labels[row] < 0 || predictions[row] < 0 ? Double.NaN : 1 - chances[labels[row]][row];
    }

    @Override
    public Map<String, Double> metrics(double[] weights) {
      ClassMetrics counts = new ClassMetrics(classes, labels, predictions, weights);
      Map<String, Double> metrics = counts.ofPredictions();
      metrics.put(
          "auc",
          counts.overClasses(
              k -> Auc.of(chances[k], row -> labels[row] == k, row -> weights[row])));
      return metrics;
    }

    @Override
    public List<String> labels(int row, double threshold) {
      return IntStream.range(0, chances.length)
          .filter(k -> predictions[row] < 0 || 1 - chances[k][row] <= threshold)
          .boxed()
          .sorted(
              Comparator.<Integer>comparingDouble(k -> chances[k][row])
                  .thenComparingInt(k -> k)
                  .reversed())
          .map(classes.names::get)
          .toList();
    }
  }
}
