package io.isodrl.assess;

import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Observation;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.Margin;
import io.isodrl.assess.balance.Range;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.labels.LabelledEstimate;
import io.isodrl.assess.labels.Labels;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.table.shared.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What a target's labels show, and how that compares with the range that was found without them.
 */
record LabelReview(
    Optional<Observation> observed,
    Optional<Checked> checked,
    boolean hasRange,
    List<Finding> findings) {
  /** Labels refute a bound when their mean is this many standard errors above it. */
  private static final double REFUTING = 2;

  static LabelReview of(CoveredRows covered, Range free, OptionalDouble threshold, Phase phase) {
    ScoredRows rows = covered.all();
    Labels labels = rows.part().labels().select(rows.order());
    LossLimits limits = rows.source().limits();
    LabelledEstimate estimate = covered.estimate();
    Optional<Observation> observed = observe(rows, free.upper(), threshold);
    List<Finding> findings = new ArrayList<>();
    if (covered.share() > 0 && !covered.hasRange()) {
      findings.add(
          Code.FEW_LABELS.of(
              Severity.NOTE, estimate == null ? 0 : estimate.sampleSize(), Checked.MIN_ROWS));
    }
    Optional<Checked> checked = Optional.empty();
    if (estimate != null) {
      Range own =
          estimate.range(
              new Margin(rows.source().settings().confidence), free.guess() + covered.offset());
      Range range =
          new Range(
              covered.withRest(own.lower(), limits.lowest()),
              own.guess() - covered.offset(),
              covered.withRest(own.upper(), limits.highest()));
      checked =
          Optional.of(
              new Checked(
                  covered.labelled(),
                  range.guess(),
                  range.lower(),
                  range.upper(),
                  !labels.areTakenOnTrust()));
      if (covered.share() < 1) {
        findings.add(Code.PARTLY_LABELLED.of(Severity.NOTE, covered.share()));
      }
      if (labels.wereDrawn() && own.lower() - covered.offset() > free.upper()) {
        findings.add(
            0,
            Code.REFUTED.of(Severity.UNSUPPORTED, free.upper(), own.lower(), covered.share() < 1));
      } else if (observed.filter(Observation::refutesBound).isPresent()) {
        findings.add(
            0,
            Code.REFUTED_BY_MEAN.of(
                Severity.UNSUPPORTED,
                observed.get().rows(),
                observed.get().risk(),
                labels.areTakenOnTrust()));
      }
    }
    TypicalLabels.check(rows, phase).ifPresent(findings::add);
    return new LabelReview(observed, checked, covered.hasRange(), findings);
  }

  private static Optional<Observation> observe(
      ScoredRows rows, double bound, OptionalDouble threshold) {
    Outcomes outcomes = rows.outcomes();
    int[] labelled =
        IntStream.range(0, rows.order().length)
            .filter(row -> !Double.isNaN(outcomes.risk(row)))
            .toArray();
    if (labelled.length == 0) {
      return Optional.empty();
    }
    double[] risks = Arrays.stream(labelled).mapToDouble(outcomes::risk).sorted().toArray();
    double mean = Arrays.stream(risks).map(risk -> risk / risks.length).sum();
    // A few labels understate their own spread, so it is taken to be at least the source's.
    double error =
        Math.max(Vectors.deviation(risks), Vectors.deviation(rows.source().risks().risks()))
            / Math.sqrt(risks.length);
    OptionalDouble coverage =
        threshold.stream()
            .map(
                limit ->
                    (double)
                            Arrays.stream(labelled)
                                .filter(row -> outcomes.nonconformity(row) <= limit)
                                .count()
                        / labelled.length)
            .findFirst();
    double[] values = rows.prediction().values();
    double expected = Arrays.stream(labelled).mapToDouble(row -> values[row] / risks.length).sum();
    double allowed =
        rows.source().settings().schedule == null ? 0 : expected - Vectors.mean(values);
    return Optional.of(
        new Observation(
            labelled.length, mean, coverage, mean - REFUTING * error > bound + allowed));
  }
}
