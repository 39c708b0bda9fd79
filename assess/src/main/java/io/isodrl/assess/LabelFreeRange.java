package io.isodrl.assess;

import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.Margin;
import io.isodrl.assess.balance.Range;
import io.isodrl.assess.balance.TargetEstimate;
import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Finding.Code;
import io.isodrl.assess.data.Finding.Severity;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.order.OrderedAverage;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.assess.shift.Support;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The range without labels: the balanced one, widened where balancing cannot be relied on.
 *
 * <ul>
 *   <li>A target row that is unlike every source row counts as the highest loss for the upper
 *       bound, and as the lowest for the lower.
 *   <li>The normal approximation fails where a table is small, where a few source rows carry most
 *       of the weight, and where a rare category grows whose few rows may all happen to be right.
 *       There, and where the user has stated the order, a bound is at least that of the losses
 *       projected onto the order.
 * </ul>
 *
 * <p>A classifier with probabilities speaks for itself in rows of a new kind, such as a new sales
 * channel. Counting them all as errors made its bound several times the truth on real tables, where
 * its calibration mostly carried over. So such a row counts as the highest loss only if one of its
 * numbers is beyond the source's, and a warning gives the bound that distrusts the others too.
 */
final class LabelFreeRange {
  final Range range;

  /** The share of the target's rows that count as the highest loss. */
  final double unknownShare;

  final List<Finding> findings = new ArrayList<>();

  private final Baseline source;
  private final Comparison shift;
  private final TargetEstimate estimate;
  private final int[] unknown;
  private final boolean isThin;

  /** The variance of the unknown share, if the rows are a sample. */
  private final double shareVariance;

  /** Takes the share of the whole target that these rows are a sample of. */
  LabelFreeRange(
      Baseline source,
      Table target,
      double rate,
      Comparison shift,
      TargetEstimate estimate,
      Phase phase) {
    this.source = source;
    this.shift = shift;
    this.estimate = estimate;
    LossLimits limits = source.limits;
    Margin margin = new Margin(source.settings.confidence);
    Range balanced = estimate.range(margin, limits);
    boolean trustsModel =
        source.calibration != null
            && shift.findings().stream().noneMatch(one -> one.severity() == Severity.UNSUPPORTED);
    int[] outside = shift.ranking().outsideRows().stream().toArray();
    unknown =
        Arrays.stream(outside)
            .filter(row -> !trustsModel || source.extent.excludes(target, row))
            .toArray();
    unknownShare = (double) unknown.length / target.size();
    shareVariance = (1 - rate) * unknownShare * (1 - unknownShare) / target.size();
    double[] expected = estimate.expectedLosses();
    double upper = balanced.upper() + forUnknown(margin, limits.assumedHighest());
    double lower = balanced.lower() + forUnknown(margin, limits.assumedLowest());
    isThin =
        estimate.effectiveRows() < Support.TOO_FEW_ROWS
            || (found(Code.LITTLE_OVERLAP) && shift.ranking().tiesAtTop);
    if (isThin || found(Code.FEW_ROWS) || !source.settings.axes.isEmpty()) {
      upper = Math.max(upper, orderedBound(1, phase.between(0, 0.5)));
    }
    if (isThin) {
      lower = Math.min(lower, -orderedBound(-1, phase.between(0.5, 1)));
    }
    range =
        new Range(lower, balanced.guess(), upper)
            .within(limits.assumedLowest(), limits.assumedHighest());
    double outsideShare = shift.overlap().outsideShare();
    double distrusting =
        Math.min(
            limits.assumedHighest(),
            balanced.upper() + change(expected, outside, limits.assumedHighest()));
    if (outsideShare - unknownShare >= Finding.NOTABLE_SHARE && distrusting > range.upper()) {
      findings.add(
          Code.PROBABILITIES_TRUSTED.of(
              Severity.WARNING,
              "For %s of the target's rows, which are unlike every source row, the range takes the model's probabilities on trust. If those rows all had the highest loss, the bound would be %s."
                  .formatted(
                      Words.percent(outsideShare - unknownShare), Words.figure(distrusting))));
    }
  }

  /**
   * Returns the lower bound at a far higher confidence. Where balancing cannot be relied on there
   * is none, since the order's bound would take too many draws.
   */
  double lowerBound(Margin margin) {
    return isThin
        ? source.limits.lowest()
        : estimate.range(margin, source.limits).lower()
            + forUnknown(margin, source.limits.assumedLowest());
  }

  /** A sample may have had fewer such rows than its share. */
  private double forUnknown(Margin margin, double loss) {
    double change = change(estimate.expectedLosses(), unknown, loss);
    return shareVariance > 0
        ? change * (1 + margin.above(shareVariance, 0) / unknownShare)
        : change;
  }

  /** Returns what the mean gains if some rows have a given loss in place of their expected one. */
  private static double change(double[] expected, int[] rows, double loss) {
    return Arrays.stream(rows).mapToDouble(row -> (loss - expected[row]) / expected.length).sum();
  }

  private boolean found(Code code) {
    return shift.findings().stream().anyMatch(finding -> finding.code() == code);
  }

  /** Returns the order's upper bound on the losses times {@code side}, which is 1 or −1. */
  private double orderedBound(int side, Phase phase) {
    double[] risks = Arrays.stream(source.risks.risks()).map(risk -> side * risk).toArray();
    return new OrderedAverage(shift.ranking(), risks, source.limits.times(side).assumedHighest())
        .upperBound(source.settings.confidence, source.settings.seed, phase);
  }
}
