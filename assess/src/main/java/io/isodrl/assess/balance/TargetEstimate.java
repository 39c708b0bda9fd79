package io.isodrl.assess.balance;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.learn.Copies;
import io.isodrl.assess.learn.ExpectedLoss;
import java.util.Arrays;

/**
 * One target's mean loss without its labels, from three estimates: the mean of the expected losses,
 * the plain estimate of {@link ExpectedLoss}, and the balanced one of {@link Balance}. Immutable.
 *
 * <p>The balanced estimate has the least bias and a known variance. The two models are steadier,
 * reach further where the source is thin, and see interactions that the basis lacks. So the best
 * guess starts from the models, and a bound is the further of the balanced and the plain one's.
 *
 * @param before the source's mean loss. It and the other losses are in the source model's unit
 * @param stopped the mean of the expected losses
 */
public record TargetEstimate(
    SourceModel source,
    ExpectedLoss.Prediction prediction,
    BalancedEstimate balanced,
    double before,
    double stopped) {
  /**
   * A bound adds this share of the rise from the source's mean, for the part that was not found.
   */
  private static final double NOT_FOUND = 0.05;

  /** It adds this share of the balanced correction, of which the ridge holds some back. */
  private static final double HELD_BACK = 0.08;

  /** The guess moves towards the balanced estimate once their squared gap is so many variances. */
  private static final double GAP = 2;

  /**
   * Calibrated probabilities count for this share of the guess, and allow a wider gap. On real
   * changes of period they gave the steadiest estimate, and balancing the least steady.
   */
  private static final double CALIBRATED_SHARE = 0.55;

  private static final double CALIBRATED_GAP = 4;

  /** A plain estimate that lags this many standard errors behind has missed the shift. */
  private static final double LAGGING = 2;

  /** Returns the balanced estimate. */
  private double value() {
    return stopped + balanced.correction();
  }

  private double guess() {
    double share = prediction.isCalibrated() ? CALIBRATED_SHARE : 0.5;
    double models = (1 - share) * stopped + share * prediction.plain() / source.unit();
    return shrunk(
        models, (prediction.isCalibrated() ? CALIBRATED_GAP : GAP) * balanced.source().variance());
  }

  /** Moves an estimate towards the balanced one by the rule of James and Stein. */
  private double shrunk(double estimate, double allowed) {
    double gap = estimate - value();
    return gap * gap > allowed ? value() + allowed / gap : estimate;
  }

  /**
   * Among many rare categories trees find nothing, and their estimate stays near the source's mean.
   * Left there, it would make the bound on that side useless.
   */
  private double plain() {
    double estimate = prediction.plain() / source.unit();
    boolean lags = (estimate - value()) * (value() - before) < 0;
    return lags ? shrunk(estimate, LAGGING * LAGGING * balanced.variance()) : estimate;
  }

  /** Returns the range if every row is like some source row. It may exceed the limits. */
  public Range range(Margin margin, LossLimits limits) {
    return new Range(-bound(margin, limits, -1), guess(), bound(margin, limits, 1))
        .times(source.unit());
  }

  /** Returns the upper bound on the loss times {@code side}, which is 1 or −1. */
  private double bound(Margin margin, LossLimits limits, int side) {
    double width = balanced.margin(margin, side);
    double further =
        Math.max(
            withRise(value(), side) + width,
            withRise(plain(), side) + width * balanced.shareWithoutWeights());
    return Math.max(
        further + HELD_BACK * Math.max(0, side * balanced.correction()),
        boundOnRareLosses(margin, limits.times(side / source.unit()), side));
  }

  private double withRise(double estimate, int side) {
    return side * estimate + NOT_FOUND * Math.max(0, side * (estimate - before));
  }

  /** A source with few errors or none shows no variance, and does not rule out some more. */
  private double boundOnRareLosses(Margin margin, LossLimits limits, int side) {
    Copies copies = source.expected().copies();
    double[] excess =
        Vectors.of(source.risks().length, i -> side * source.risks()[i] - limits.least());
    double unseen =
        margin.unseenLosses(Arrays.stream(copies.sumByDraw(excess)).filter(x -> x > 0).count());
    if (unseen == 0) {
      return limits.lowest();
    }
    double[] weights = copies.sumByDraw(balanced.weights());
    double span = limits.assumedHighest() - limits.least();
    double mean =
        Math.max(0, Vectors.dot(balanced.weights(), excess))
            + unseen * Vectors.dot(weights, weights) * span;
    double variance = mean * span / prediction.draws();
    return limits.least()
        + mean
        + margin.above(variance, 0)
        + margin.forSkewedDraw(variance, variance * span / prediction.draws());
  }

  /** Returns a new array of the share of the target that each source row stands for. */
  public double[] weights() {
    return Arrays.stream(balanced.weights()).map(weight -> Math.max(0, weight)).toArray();
  }

  /** Returns the number of equally weighted source rows that would be as precise (Kish, 1965). */
  public double effectiveRows() {
    return 1 / Vectors.dot(balanced.weights(), balanced.weights());
  }
}
