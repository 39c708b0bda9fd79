package io.isodrl.assess;

import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Observation;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.Trust.Basis;
import io.isodrl.assess.Trust.Outcome;
import io.isodrl.assess.balance.Margin;
import io.isodrl.assess.balance.Range;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.labels.LabelledEstimate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a target's labels show, and how that compares with the range that was found without them.
 *
 * @param metrics of the rows that the labels speak for, if those are enough
 * @param isAbove whether they refute the upper bound without them
 * @param excess how far the loss by the labels alone is above the estimate without them
 */
record LabelReview(
    Basis basis,
    Optional<Observation> observed,
    Optional<Checked> checked,
    Map<String, Double> metrics,
    boolean isAbove,
    double excess,
    List<Finding> findings) {
  /** Figures that differ by this share are one figure, summed in two ways. */
  private static final double ROUNDING = 1e-9;

  static LabelReview of(CoveredRows covered, Range free, OptionalDouble threshold, Phase phase) {
    Basis basis = covered.basis();
    LabelledEstimate estimate = covered.estimate();
    Optional<Observation> observed = covered.observe(free.upper(), threshold);
    List<Finding> findings = covered.findings();
    if (estimate == null) {
      return new LabelReview(basis, observed, Optional.empty(), Map.of(), false, 0, findings);
    }
    Margin margin = new Margin(covered.all().source().settings().confidence);
    Range own = estimate.range(margin, free.guess() + covered.offset());
    Checked checked = covered.check(own);
    // Labels for some rows refute a bound for all if they are above it by more than those rows'
    // luck.
    double least = basis == Basis.PARTIAL ? estimate.lowerBoundBeyondChance(margin, 0) : Double.NaN;
    least =
        least - covered.offset() > checked.lowerBound()
            ? least - covered.offset()
            : checked.lowerBound();
    Optional<Observation> refuting = observed.filter(Observation::refutesBound);
    boolean isAbove = exceeds(least, free.upper());
    if (isAbove || exceeds(-checked.upperBound(), -free.lower())) {
      double end = isAbove ? least : checked.upperBound();
      findings.add(Code.REFUTED.of(Severity.UNSUPPORTED, isAbove, end, !checked.isDrawn()));
    } else if (refuting.isPresent()) {
      Observation seen = refuting.get();
      findings.add(
          Code.REFUTED_BY_MEAN.of(
              Severity.UNSUPPORTED, seen.rows(), seen.risk(), !checked.isDrawn()));
    }
    TypicalLabels.check(covered, phase).ifPresent(findings::add);
    boolean hasRange = covered.hasRange();
    double alone = hasRange ? estimate.byLabelsAlone(own) - covered.offset() : checked.targetRisk();
    Map<String, Double> metrics = hasRange ? covered.metrics(own.guess()) : Map.of();
    isAbove |= refuting.isPresent();
    return new LabelReview(
        basis, observed, Optional.of(checked), metrics, isAbove, alone - free.guess(), findings);
  }

  private static boolean exceeds(double value, double bound) {
    return value > bound + ROUNDING * Math.abs(bound);
  }

  /** Tests an upper bound if {@code side} is 1, and a lower one if it is −1. */
  Outcome test(double bound, int side) {
    if (checked.isEmpty()) {
      return Outcome.UNTESTED;
    }
    boolean isBeyond = exceeds(side * checked.get().lowerBound(), side * bound);
    if (isBeyond == exceeds(side * checked.get().upperBound(), side * bound)) {
      return isBeyond ? Outcome.FAILED : Outcome.HELD;
    }
    return basis == Basis.TOO_FEW ? Outcome.UNTESTED : Outcome.UNDECIDED;
  }
}
