package io.isodrl.assess;

import io.isodrl.assess.balance.Margin;
import io.isodrl.assess.balance.Range;
import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Finding.Code;
import io.isodrl.assess.data.Finding.Severity;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.data.SortedTable;
import io.isodrl.assess.data.Vectors;
import io.isodrl.assess.labels.LabelledEstimate;
import io.isodrl.assess.labels.Labels;
import io.isodrl.assess.learn.Folds;
import io.isodrl.assess.order.Auc;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a target's labels show, and how that compares with the range that was found without them.
 */
final class LabelReview {
  /** Labels refute a bound when their mean is this many standard errors above it. */
  private static final double REFUTING = 2;

  /**
   * Labelled rows differ from the rest if a classifier is this many standard errors from chance.
   */
  private static final double UNTYPICAL = 3.5;

  /** That classifier needs no more rows of either kind to find a difference that matters. */
  private static final int COMPARED_ROWS = 5000;

  final Optional<Assessment.Observation> observed;
  final Optional<Assessment.Checked> checked;
  final List<Finding> findings = new ArrayList<>();

  private final TargetAnalysis target;

  LabelReview(TargetAnalysis target) {
    this.target = target;
    observed = observe();
    checked = check();
    double bound = target.range.upper();
    checked
        .filter(range -> range.isDrawn() && range.lowerBound() > bound)
        .ifPresentOrElse(
            range ->
                refute(
                    "The labels refute the bound without them, %s: the mean loss is at least %s. The same features now lead to other outcomes."
                        .formatted(Words.figure(bound), Words.figure(range.lowerBound()))),
            () ->
                observed
                    .filter(Assessment.Observation::refutesBound)
                    .ifPresent(
                        seen ->
                            refute(
                                "The target's labels refute the bound: the mean loss of its %s is %s. The same features now lead to other outcomes, or the labelled rows are not typical."
                                    .formatted(
                                        Words.count(seen.rows(), "labelled row"),
                                        Words.figure(seen.risk())))));
  }

  private void refute(String text) {
    findings.add(0, Code.REFUTED.of(Severity.UNSUPPORTED, text));
  }

  private Optional<Assessment.Observation> observe() {
    Outcomes outcomes = target.outcomes;
    int[] labelled =
        IntStream.range(0, target.table.size())
            .filter(row -> !Double.isNaN(outcomes.risk(row)))
            .toArray();
    if (labelled.length == 0) {
      return Optional.empty();
    }
    double[] risks = Arrays.stream(labelled).mapToDouble(outcomes::risk).sorted().toArray();
    double mean = Arrays.stream(risks).map(risk -> risk / risks.length).sum();
    // A few labels understate their own spread, so it is taken to be at least the source's.
    double error =
        Math.max(Vectors.deviation(risks), Vectors.deviation(target.source.risks.risks()))
            / Math.sqrt(risks.length);
    OptionalDouble coverage =
        target.threshold.stream()
            .map(
                limit ->
                    (double)
                            Arrays.stream(labelled)
                                .filter(row -> outcomes.nonconformity(row) <= limit)
                                .count()
                        / labelled.length)
            .findFirst();
    boolean refutes = mean - REFUTING * error > target.range.upper();
    return Optional.of(new Assessment.Observation(labelled.length, mean, coverage, refutes));
  }

  private Optional<Assessment.Checked> check() {
    Labels labels = target.labels;
    int rows = labels.rows(true).length;
    if (rows == 0) {
      if (labels.existAnywhere()) {
        tooFew(0);
      }
      return Optional.empty();
    }
    LabelledEstimate estimate =
        new LabelledEstimate(target.source.spread, target.expectedLosses, labels);
    if (estimate.isTooSmall()) {
      tooFew(estimate.sampleSize());
    }
    Range range =
        estimate.range(new Margin(target.source.settings.confidence), target.range.guess());
    return Optional.of(
        new Assessment.Checked(
            rows, range.guess(), range.lower(), range.upper(), labels.wereDrawn()));
  }

  private void tooFew(int rows) {
    findings.add(
        Code.FEW_LABELS.of(
            Severity.NOTE,
            "There are too few labels, %d, for a checked range. %d or more are needed."
                .formatted(rows, LabelledEstimate.MIN_LABELS)));
  }

  /**
   * Labels that came with the target are taken for a random sample. This warns if their rows can be
   * told from the others, be it only by an id or a date.
   */
  static Optional<Finding> checkTypical(TargetAnalysis target, Phase phase) {
    int[] labelled = Folds.thin(target.labels.rows(true), COMPARED_ROWS);
    int[] others = Folds.thin(target.labels.rows(false), COMPARED_ROWS);
    if (target.labels.wereDrawn()
        || labelled.length < LabelledEstimate.MIN_LABELS
        || others.length == 0) {
      return Optional.empty();
    }
    Baseline source = target.source;
    List<String> columns =
        Stream.concat(source.columns.inputs().stream(), source.columns.setAside().stream())
            .toList();
    Comparison difference =
        new Comparison(
            source.settings.solver,
            new SortedTable(target.table.select(others), columns, phase),
            target.table.select(labelled),
            new Comparison.Options(columns),
            source.settings.seed,
            phase);
    if (difference.auc() - 0.5 <= UNTYPICAL * Auc.noise(others.length, labelled.length)) {
      return Optional.empty();
    }
    return Optional.of(
        Code.UNTYPICAL_LABELS.of(
            Severity.WARNING,
            "The target's labelled rows differ from its others, most in %s. The checked range takes them for a random sample, so it may be wrong."
                .formatted(Words.quoteAll(difference.leaders()))));
  }
}
