package io.isodrl.assess;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.Margin;
import io.isodrl.assess.balance.Range;
import io.isodrl.assess.balance.TargetEstimate;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.order.OrderedAverage;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.assess.shift.Support;
import java.util.Arrays;
import java.util.BitSet;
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
 *
 * @param cautious the upper bound that takes no probability on trust where the source is thin
 * @param unknown the rows that count as the highest loss
 * @param isThin whether balancing cannot be relied on
 */
record LabelFreeRange(
    Range range,
    double cautious,
    LabelFreeRange.Unknown unknown,
    boolean isThin,
    List<Finding> findings) {
  /**
   * The rows of which nothing is known.
   *
   * @param variance of their share, if the rows are a sample
   * @param up what the mean gains if they have the highest loss, and {@code down} the lowest
   */
  record Unknown(double share, double variance, double up, double down) {
    /** A sample may have had fewer such rows than its share. */
    double widened(double change, Margin margin) {
      return variance > 0 ? change * (1 + margin.above(variance, 0) / share) : change;
    }
  }

  static LabelFreeRange of(
      ScoredRows rows, Comparison shift, TargetEstimate estimate, Phase phase) {
    Baseline source = rows.source();
    LossLimits limits = source.limits();
    Margin margin = new Margin(source.settings().confidence);
    Range balanced = estimate.range(margin, limits);
    boolean trustsModel = source.calibration() != null && Code.leaveSupport(shift.findings());
    Unknown unknown =
        unknown(
            rows,
            shift.ranking().outsideRows().stream()
                .filter(row -> !trustsModel || source.extent().excludes(rows.table(), row))
                .toArray());
    double upper = balanced.upper() + unknown.widened(unknown.up, margin);
    double lower = balanced.lower() + unknown.widened(unknown.down, margin);
    boolean isThin =
        estimate.effectiveRows() < Support.TOO_FEW_ROWS
            || (Code.LITTLE_OVERLAP.isIn(shift.findings()) && shift.ranking().tiesAtTop());
    if (isThin || Code.FEW_ROWS.isIn(shift.findings()) || !source.settings().axes.isEmpty()) {
      upper = Math.max(upper, orderedBound(source, shift, 1, phase.between(0, 0.5)));
    }
    if (isThin) {
      lower = Math.min(lower, -orderedBound(source, shift, -1, phase.between(0.5, 1)));
    }
    Range range =
        new Range(lower, balanced.guess(), upper)
            .within(limits.assumedLowest(), limits.assumedHighest());
    Unknown thin = trustsModel ? unknown(rows, thinRows(shift)) : unknown;
    double trusted = thin.share - unknown.share;
    double cautious =
        Math.min(limits.assumedHighest(), balanced.upper() + thin.widened(thin.up, margin));
    if (trusted < Code.NOTABLE_SHARE || cautious <= range.upper()) {
      return new LabelFreeRange(range, range.upper(), unknown, isThin, List.of());
    }
    Finding warning = Code.PROBABILITIES_TRUSTED.of(Severity.WARNING, trusted, cautious);
    return new LabelFreeRange(range, cautious, unknown, isThin, List.of(warning));
  }

  /** Returns the rows outside the source and, if the overlap is little, those on its top few. */
  private static int[] thinRows(Comparison shift) {
    BitSet thin = shift.ranking().outsideRows();
    if (Code.LITTLE_OVERLAP.isIn(shift.findings())) {
      int sources = shift.ranking().sources();
      int[] order =
          Sorting.order(Arrays.copyOfRange(shift.scores(), sources, shift.scores().length));
      long resting =
          Math.round(order.length * shift.overlap().shareOnHeaviest(Support.few(sources)));
      Arrays.stream(order).skip(order.length - resting).forEach(thin::set);
    }
    return thin.stream().toArray();
  }

  private static Unknown unknown(ScoredRows all, int[] rows) {
    double[] expected = all.prediction().values();
    LossLimits limits = all.source().limits();
    double share = (double) rows.length / expected.length;
    return new Unknown(
        share,
        (1 - all.sample().rate()) * share * (1 - share) / expected.length,
        change(expected, rows, limits.assumedHighest()),
        change(expected, rows, limits.assumedLowest()));
  }

  /**
   * Returns the lower bound at a far higher confidence. Where balancing cannot be relied on there
   * is none, since the order's bound would take too many draws.
   */
  double lowerBound(TargetEstimate estimate, LossLimits limits, Margin margin) {
    return isThin
        ? limits.lowest()
        : estimate.range(margin, limits).lower() + unknown.widened(unknown.down, margin);
  }

  /** Returns what the mean gains if some rows have a given loss in place of their expected one. */
  private static double change(double[] expected, int[] rows, double loss) {
    return Arrays.stream(rows).mapToDouble(row -> (loss - expected[row]) / expected.length).sum();
  }

  /** Returns the order's upper bound on the losses times {@code side}, which is 1 or −1. */
  private static double orderedBound(Baseline source, Comparison shift, int side, Phase phase) {
    double[] risks = Vectors.times(side, source.risks().risks());
    return OrderedAverage.of(shift.ranking(), risks, source.limits().times(side).assumedHighest())
        .upperBound(source.settings().confidence, source.settings().seed, phase);
  }
}
