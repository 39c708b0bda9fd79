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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a target's labels show, and how that compares with the range that was found without them.
 *
 * @param metrics of the rows that the labels speak for, if those are enough
 * @param upperBound how the upper bound without labels fared
 * @param excess how far the loss by the labels alone is above the estimate without them
 */
record LabelReview(
    Basis basis,
    Optional<Observation> observed,
    Optional<Checked> checked,
    Map<String, Double> metrics,
    Outcome upperBound,
    double excess,
    List<Finding> findings) {
  /** Figures that differ by this share are one figure, summed in two ways. */
  private static final double ROUNDING = 1e-9;

  static LabelReview of(CoveredRows covered, Range free, OptionalDouble threshold, Phase phase) {
    Basis basis = covered.basis();
    LabelledEstimate estimate = covered.estimate();
    Optional<Observation> observed = covered.observe(free.upper(), threshold);
    List<Finding> findings = new ArrayList<>();
    if (basis == Basis.TOO_FEW) {
      findings.add(
          Code.FEW_LABELS.of(
              Severity.NOTE, estimate == null ? 0 : estimate.sampleSize(), Checked.MIN_ROWS));
    }
    if (estimate == null) {
      return new LabelReview(
          basis, observed, Optional.empty(), Map.of(), Outcome.UNTESTED, 0, findings);
    }
    if (covered.share() < 1) {
      findings.add(Code.PARTLY_LABELLED.of(Severity.NOTE, covered.share()));
    }
    Margin margin = new Margin(covered.all().source().settings().confidence);
    Range own = estimate.range(margin, free.guess() + covered.offset());
    Checked checked = covered.check(own);
    // Some rows' own luck may take them above a bound that is for all.
    double least = basis == Basis.PARTIAL ? estimate.lowerBoundBeyondChance(margin, 0) : Double.NaN;
    Outcome upper = test(Optional.of(checked), basis, free.upper(), 1);
    boolean isAssumed = !checked.isDrawn();
    if (upper == Outcome.FAILED) {
      findings.add(
          Code.REFUTED.of(
              Severity.UNSUPPORTED,
              free.lower(),
              free.upper(),
              true,
              checked.lowerBound(),
              false,
              isAssumed));
    } else if (least - covered.offset() > free.upper()) {
      upper = Outcome.FAILED;
      findings.add(
          Code.REFUTED.of(
              Severity.UNSUPPORTED,
              free.lower(),
              free.upper(),
              true,
              own.lower(),
              true,
              isAssumed));
    } else if (observed.filter(Observation::refutesBound).isPresent()) {
      upper = Outcome.FAILED;
      findings.add(
          Code.REFUTED_BY_MEAN.of(
              Severity.UNSUPPORTED, observed.get().rows(), observed.get().risk(), isAssumed));
    } else if (test(Optional.of(checked), basis, free.lower(), -1) == Outcome.FAILED) {
      findings.add(
          Code.REFUTED.of(
              Severity.UNSUPPORTED,
              free.lower(),
              free.upper(),
              false,
              checked.upperBound(),
              false,
              isAssumed));
    }
    TypicalLabels.check(covered, phase).ifPresent(findings::add);
    boolean hasRange = covered.hasRange();
    double alone = hasRange ? estimate.byLabelsAlone(own) - covered.offset() : checked.targetRisk();
    return new LabelReview(
        basis,
        observed,
        Optional.of(checked),
        hasRange ? covered.metrics(own.guess()) : Map.of(),
        upper,
        alone - free.guess(),
        findings);
  }

  /** Tests an upper bound if {@code side} is 1, and a lower one if it is −1. */
  static Outcome test(Optional<Checked> checked, Basis basis, double bound, int side) {
    if (checked.isEmpty()) {
      return Outcome.UNTESTED;
    }
    double limit = side * bound + ROUNDING * Math.abs(bound);
    boolean isLowerWithin = side * checked.get().lowerBound() <= limit;
    if (isLowerWithin == side * checked.get().upperBound() <= limit) {
      return isLowerWithin ? Outcome.HELD : Outcome.FAILED;
    }
    return basis == Basis.TOO_FEW ? Outcome.UNTESTED : Outcome.UNDECIDED;
  }
}
