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

  LabelFreeRange(
      Baseline source, Table target, Comparison shift, TargetEstimate estimate, Phase phase) {
    this.source = source;
    this.shift = shift;
    LossLimits limits = source.limits;
    Range balanced = estimate.range(new Margin(source.settings.confidence), limits);
    boolean trustsModel =
        source.calibration != null
            && shift.findings().stream().noneMatch(one -> one.severity() == Severity.UNSUPPORTED);
    int[] outside = shift.ranking().outsideRows().stream().toArray();
    int[] unknown =
        Arrays.stream(outside)
            .filter(row -> !trustsModel || source.extent.excludes(target, row))
            .toArray();
    unknownShare = (double) unknown.length / target.size();
    double[] expected = estimate.expectedLosses();
    double upper = balanced.upper() + change(expected, unknown, limits.assumedHighest());
    double lower = balanced.lower() + change(expected, unknown, limits.assumedLowest());
    boolean isThin =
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
