package io.isodrl.assess;

import io.isodrl.assess.balance.TargetEstimate;
import io.isodrl.assess.data.EvenSample;
import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Finding.Code;
import io.isodrl.assess.data.Finding.Severity;
import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.labels.Labels;
import io.isodrl.assess.learn.ExpectedLoss;
import io.isodrl.assess.order.OrderedAverage;
import io.isodrl.assess.outcome.Forecasts;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Regression;
import io.isodrl.assess.outcome.Reweighting;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.assess.shift.Support;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Sorting;
import io.isodrl.table.shared.Vectors;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The steps of the method for one set of target rows, up to where their labels come in. Its fields
 * are the figures that they give.
 */
final class TargetAnalysis {
  /** With more of the target outside the source, the source's rows say nothing of its metrics. */
  private static final double MOSTLY_OUTSIDE = 0.5;

  /** Repeats are worth a note once they leave no more than this share of a table's rows. */
  private static final double DISTINCT = 0.75;

  final Baseline source;

  final ColumnRoles columns;

  /** The rows as they came, with their outcomes and labels. */
  final Table given;

  final Outcomes outcomes;
  final Labels givenLabels;

  /** Those that are analysed, and the share of the whole target's that they are. */
  final EvenSample sample;

  /** Those rows in an order that follows from their content, as the next three have them. */
  final int[] order;

  final Table table;
  final Labels labels;
  final double[] expectedLosses;
  final Comparison shift;
  final double[] fitted;
  final LabelFreeRange bounds;
  final Map<String, Assessment.Metric> metrics;
  final OptionalDouble threshold;
  final List<Finding> findings = new ArrayList<>();

  TargetAnalysis(
      Baseline source, ColumnRoles columns, Table given, Labels givenLabels, Phase phase) {
    this.source = source;
    this.columns = columns;
    this.given = given;
    this.givenLabels = givenLabels;
    Settings settings = source.settings;
    outcomes = source.task.read(given);
    sample = new EvenSample(given, settings.seed);
    order = shuffle();
    table = given.select(order);
    labels = givenLabels.select(order);
    Outcomes shuffled = source.task.read(table);
    ExpectedLoss.Prediction prediction =
        source.model.predict(table, shuffled, phase.between(0, 0.05));
    expectedLosses = prediction.values;
    List<String> amounts =
        source.task instanceof Regression model ? List.of(model.prediction()) : List.of();
    shift =
        new Comparison(
            settings.solver,
            source.sorted,
            table,
            new Comparison.Options(
                columns.features(), settings.axes, amounts, prediction.equalRowsAreRepeats),
            settings.seed,
            phase.between(0.05, 0.9));
    findings.addAll(shift.findings());
    findings.addAll(source.findings());
    TargetEstimate estimate =
        source.model.estimate(table, prediction, shift.logOdds(), matchedRows(), phase);
    if (prediction.equalRowsAreRepeats) {
      checkRepeats("source", source.table.size(), source.model.copies().draws());
      checkRepeats("target", table.size(), prediction.draws);
    }
    fitted =
        new OrderedAverage(shift.ranking(), source.risks.risks(), source.limits.assumedHighest())
            .fitted();
    bounds = new LabelFreeRange(source, table, sample.rate, shift, estimate, phase.between(0.9, 1));
    findings.addAll(bounds.findings);
    metrics = metrics(estimate, shuffled);
    threshold =
        settings.alpha == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(calibrate(settings.alpha));
  }

  /** Returns whether the data supports the range, before any label is looked at. */
  boolean isSupported() {
    return findings.stream().noneMatch(finding -> finding.severity() == Severity.UNSUPPORTED);
  }

  /** Labels only break ties, so that they change no figure that is meant to be without them. */
  private int[] shuffle() {
    int[] byLoss = Sorting.pick(sample.rows, givenLabels.select(sample.rows).order());
    return Sorting.pick(
        byLoss, Hashes.shuffle(given.select(byLoss), source.inputs, source.settings.seed));
  }

  /** Weights that strained to match the rows outside the source would only add noise. */
  private int[] matchedRows() {
    BitSet outside = shift.ranking().outsideRows();
    boolean areAllOutside = outside.cardinality() == table.size();
    return IntStream.range(0, table.size())
        .filter(row -> areAllOutside || !outside.get(row))
        .toArray();
  }

  private void checkRepeats(String name, int rows, int draws) {
    if (draws <= DISTINCT * rows) {
      findings.add(
          Code.REPEATED_ROWS.of(
              Severity.NOTE,
              "The %s's %s are repeats of %s. Each counts once towards the width of the range."
                  .formatted(name, Words.count(rows, "row"), Words.figure(draws))));
      Support.checkSize(name, "distinct rows", draws).ifPresent(findings::add);
    }
  }

  private double calibrate(double alpha) {
    double[] scores = Vectors.of(source.table.size(), source.outcomes::nonconformity);
    double value = OrderedAverage.threshold(shift.ranking(), scores, alpha);
    if (Double.isInfinite(value)) {
      findings.add(
          Code.NO_THRESHOLD.of(
              Severity.WARNING,
              "No finite threshold misses at most %s of the target's rows, since too few source rows are like them. Every interval or label set is unlimited."
                  .formatted(Words.percent(alpha))));
    }
    return value;
  }

  private Map<String, Assessment.Metric> metrics(TargetEstimate estimate, Outcomes shuffled) {
    Map<String, Double> after =
        source.metrics.isEmpty() || shift.overlap().outsideShare() >= MOSTLY_OUTSIDE
            ? Map.of()
            : estimateMetrics(estimate, shuffled);
    Map<String, Assessment.Metric> both = new LinkedHashMap<>();
    source.metrics.forEach(
        (name, before) ->
            both.put(name, new Assessment.Metric(before, after.getOrDefault(name, Double.NaN))));
    return both;
  }

  private Map<String, Double> estimateMetrics(TargetEstimate estimate, Outcomes shuffled) {
    if (source.calibration == null || !(shuffled instanceof Forecasts forecasts)) {
      return source.outcomes.metrics(
          Reweighting.toMean(estimate.weights(), source.risks.risks(), bounds.range.guess()));
    }
    Map<String, Double> calibrated = source.calibration.metrics(forecasts);
    if (forecasts.isErrorRate()) {
      calibrated.put("accuracy", 1 - bounds.range.guess());
    }
    return calibrated;
  }
}
