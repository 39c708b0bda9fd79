package io.isodrl.stress;

import io.isodrl.assess.Loss;
import io.isodrl.stress.Figure.Source;
import io.isodrl.stress.search.Mean;
import io.isodrl.stress.search.Quantile;
import io.isodrl.stress.search.Ratio;
import io.isodrl.stress.search.Root;
import io.isodrl.stress.search.Shortfall;
import io.isodrl.stress.search.Statistic;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import io.isodrl.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Reads the values of measures from a table. A model's losses are worked out once for them all. */
final class Figures {
  private final Table table;
  private final Map<Loss, Loss.ByRow> losses = new HashMap<>();

  Figures(Table table) {
    this.table = table;
  }

  double[] numbers(String column) {
    return Refusals.finite(table, column);
  }

  /** Returns the mean, a quantile or a shortfall of some values, which a noun names. */
  static Figure of(Measure measure, String noun, Source source, double[] values) {
    MeasureName name = measure.name;
    String title =
        switch (name.kind()) {
          case "p" -> name.percent() + "% quantile of " + noun;
          case "es" -> "mean of the top " + name.rest() + "% of " + noun;
          default -> noun.equals("error rate") ? noun : "mean " + noun;
        };
    return new Figure(
        measure,
        title,
        source,
        List.of(values),
        (columns, shares) -> statistic(name, columns.get(0), shares));
  }

  private static Statistic statistic(MeasureName name, double[] values, double[] shares) {
    return switch (name.kind()) {
      case "p" -> new Quantile(values, shares, name.level());
      case "es" -> new Shortfall(values, shares, name.level());
      case "rmse" -> new Root(new Mean(values, shares));
      default -> new Mean(values, shares);
    };
  }

  static Figure ratio(Measure measure, String title, Source source, double[] a, double[] b) {
    return new Figure(
        measure,
        title,
        source,
        List.of(a, b),
        (columns, shares) -> new Ratio(columns.get(0), columns.get(1), shares));
  }

  Figure ofDifference(Measure measure, String column, String minus) {
    double[] first = numbers(column);
    double[] second = numbers(minus);
    String noun = Words.tame(column) + " minus " + Words.tame(minus);
    return of(measure, noun, Source.of(column, minus), each(column, i -> first[i] - second[i]));
  }

  Figure ofModel(Measure measure, Loss loss) {
    Loss.ByRow rows = losses.computeIfAbsent(loss, absent -> loss.byRow(table));
    String label = loss.label();
    Source source =
        new Source(
            List.of(label), rows.isRate() || measure.name.isOfClasses(), "", rows.findings());
    if (measure.name.isOfClasses()) {
      return ofClasses(measure, label, rows, source);
    }
    if (!measure.name.kind().equals("rmse")) {
      double[] values = each(label, rows.figures().column("loss")::number);
      return of(measure, rows.name(), source, values);
    }
    if (!rows.figures().has("error")) {
      throw new IllegalArgumentException("the measure rmse needs a model that predicts numbers.");
    }
    double[] errors = rows.figures().column("error").borrow();
    Figure squares = of(measure, "", source, each(label, i -> errors[i] * errors[i]));
    return new Figure(measure, "RMSE", source, squares.columns(), squares.kind());
  }

  /** With more classes these are means of several ratios, whose ends are not a convex problem. */
  private Figure ofClasses(Measure measure, String label, Loss.ByRow rows, Source source) {
    String positive =
        rows.positiveClass()
            .map(name -> Words.tame(label) + " = " + Words.tame(name))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the measure " + measure + " needs a model of two classes."));
    double[] isTrue = rows.figures().column("positive").borrow();
    double[] isPredicted = rows.figures().column("predicted").borrow();
    double[] hits = each(label, i -> isTrue[i] * isPredicted[i]);
    String share = "the share of rows ";
    return switch (measure.name.kind()) {
      case "recall" ->
          ratio(
              measure,
              "recall for " + positive,
              source.over(share + "with " + positive),
              hits,
              isTrue);
      case "precision" ->
          ratio(
              measure,
              "precision for " + positive,
              source.over(share + "predicted as " + positive),
              hits,
              isPredicted);
      default ->
          ratio(
              measure,
              "F1 for " + positive,
              source.over(share + "with " + positive + " or predicted so"),
              hits,
              each(label, i -> (isTrue[i] + isPredicted[i]) / 2));
    };
  }

  /** Returns a value for each row, and blames a column for one that overflows. */
  private double[] each(String column, IntToDoubleFunction value) {
    double[] values = new double[table.size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = value.applyAsDouble(row);
      if (!Double.isFinite(values[row])) {
        throw Refusals.ofValue(
            table, column, row, "gives a loss that is too large for double precision");
      }
    }
    return values;
  }
}
