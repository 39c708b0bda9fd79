package io.isodrl.assess;

import static java.util.Objects.requireNonNull;

import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.Margin;
import io.isodrl.assess.balance.Range;
import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Finding.Code;
import io.isodrl.assess.data.Finding.Severity;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.labels.LabelledEstimate;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.table.shared.Sorting;
import io.isodrl.table.shared.Vectors;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a target's labels show, and how that compares with the range that was found without them.
 */
final class LabelReview {
  /** Labels refute a bound when their mean is this many standard errors above it. */
  private static final double REFUTING = 2;

  final Optional<Assessment.Observation> observed;
  final Optional<Assessment.Checked> checked;
  final List<Finding> findings = new ArrayList<>();

  private final TargetAnalysis target;

  /** The rows that have a label or could have had one. Appended rows, say, could not. */
  private final int[] covered;

  /** How far the mean expected loss of those is above that of all the rows. */
  private final double offset;

  private final @Nullable LabelledEstimate estimate;
  private final boolean isUntypical;

  /**
   * If it is told to, it checks that the labels which are taken for a random sample look like one.
   */
  LabelReview(TargetAnalysis target, boolean checksTypical, Phase phase) {
    this.target = target;
    covered = IntStream.range(0, target.table.size()).filter(target.labels::covers).toArray();
    offset =
        Vectors.mean(Sorting.pick(target.expectedLosses, covered))
            - Vectors.mean(target.expectedLosses);
    observed = observe();
    int[] further = drawnBeyondSample();
    int rows = target.labels.rows(true).length + further.length;
    estimate = rows == 0 || covered.length == 0 ? null : estimate(further, phase);
    if (covered.length > 0 && (estimate == null || estimate.isTooSmall())) {
      tooFew(estimate == null ? 0 : estimate.sampleSize());
    }
    Margin margin = new Margin(target.source.settings.confidence);
    Optional<Range> ofCovered =
        Optional.ofNullable(estimate)
            .map(one -> one.range(margin, target.bounds.range.guess() + offset));
    checked = ofCovered.map(range -> check(range, rows));
    ofCovered.ifPresent(this::compare);
    Optional<Finding> untypical =
        checksTypical ? TypicalLabels.check(target, phase) : Optional.empty();
    untypical.ifPresent(findings::add);
    isUntypical = untypical.isPresent();
  }

  /** Returns whether there are labels enough for a range. */
  boolean hasRange() {
    return estimate != null && !estimate.isTooSmall();
  }

  /** Returns whether there are, and nothing speaks against them. */
  boolean isConclusive() {
    return hasRange() && !isUntypical;
  }

  /** See {@link LabelledEstimate#lowerBoundBeyondChance}. The labels must be conclusive. */
  double lowerBoundBeyondChance(Margin margin) {
    double ofCovered =
        requireNonNull(estimate).lowerBoundBeyondChance(margin, target.source.standardError());
    return withRest(ofCovered, target.source.limits.lowest());
  }

  /**
   * Rows that were drawn for their labels count, though another sample of the target lacks them.
   */
  private int[] drawnBeyondSample() {
    return IntStream.range(0, target.given.size())
        .filter(
            row ->
                target.givenLabels.isDrawn(row) && Arrays.binarySearch(target.sample.rows, row) < 0)
        .toArray();
  }

  private LabelledEstimate estimate(int[] further, Phase phase) {
    double[] expected = Sorting.pick(target.expectedLosses, covered);
    return new LabelledEstimate(
        target.source.spread,
        further.length == 0
            ? expected
            : Sorting.join(
                expected, target.source.expectedLosses(target.given.select(further), phase)),
        target.givenLabels.select(Sorting.join(Sorting.pick(target.order, covered), further)),
        covered.length,
        target.sample.rate);
  }

  /** The guess takes the other rows to be as far from their expected losses. A bound cannot. */
  private Assessment.Checked check(Range ofCovered, int rows) {
    LossLimits limits = target.source.limits;
    Range range =
        new Range(
            withRest(ofCovered.lower(), limits.lowest()),
            ofCovered.guess() - offset,
            withRest(ofCovered.upper(), limits.highest()));
    if (covered.length < target.table.size()) {
      findings.add(
          Code.PARTLY_LABELLED.of(
              Severity.NOTE,
              "The labels speak for %s of the target's rows. The others had no chance of one, so the checked range allows them any loss."
                  .formatted(Words.percent((double) covered.length / target.table.size()))));
    }
    return new Assessment.Checked(
        rows, range.guess(), range.lower(), range.upper(), !target.labels.areTakenOnTrust());
  }

  /** Returns the mean of all the rows, given that of the covered ones and that of the rest. */
  private double withRest(double ofCovered, double ofRest) {
    double share = (double) covered.length / target.table.size();
    return share == 1 ? ofCovered : share * ofCovered + (1 - share) * ofRest;
  }

  private void compare(Range ofCovered) {
    double bound = target.bounds.range.upper();
    if (target.labels.wereDrawn() && ofCovered.lower() - offset > bound) {
      refute(
          "The labels refute the bound without them, %s: the mean loss is at least %s%s. The same features now lead to other outcomes."
              .formatted(
                  Words.figure(bound),
                  Words.figure(ofCovered.lower()),
                  covered.length < target.table.size() ? " in the rows that they speak for" : ""));
      return;
    }
    observed
        .filter(Assessment.Observation::refutesBound)
        .ifPresent(
            seen ->
                refute(
                    "The target's labels refute the bound: the mean loss of its %s is %s. The same features now lead to other outcomes%s."
                        .formatted(
                            Words.count(seen.rows(), "labelled row"),
                            Words.figure(seen.risk()),
                            target.labels.areTakenOnTrust()
                                ? ", or the labelled rows are not typical"
                                : "")));
  }

  private void refute(String text) {
    findings.add(0, Code.REFUTED.of(Severity.UNSUPPORTED, text));
  }

  private Optional<Assessment.Observation> observe() {
    Outcomes outcomes = target.outcomes;
    int[] labelled =
        Arrays.stream(target.sample.rows)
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
    // Whole periods of labels speak for rows that may be expected to lose more than the others.
    double expected =
        IntStream.range(0, target.order.length)
            .filter(place -> !Double.isNaN(outcomes.risk(target.order[place])))
            .mapToDouble(place -> target.expectedLosses[place] / risks.length)
            .sum();
    double allowed =
        target.source.settings.schedule == null
            ? 0
            : expected - Vectors.mean(target.expectedLosses);
    boolean refutes = mean - REFUTING * error > target.bounds.range.upper() + allowed;
    return Optional.of(new Assessment.Observation(labelled.length, mean, coverage, refutes));
  }

  private void tooFew(int rows) {
    findings.add(
        Code.FEW_LABELS.of(
            Severity.NOTE,
            "There are too few labels, %d, for a checked range. %d or more are needed."
                .formatted(rows, LabelledEstimate.MIN_LABELS)));
  }
}
