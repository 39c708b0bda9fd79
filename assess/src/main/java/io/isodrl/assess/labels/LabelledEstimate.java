package io.isodrl.assess.labels;

import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.Margin;
import io.isodrl.assess.balance.Moments;
import io.isodrl.assess.balance.Range;
import io.isodrl.assess.data.Vectors;
import io.isodrl.table.shared.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The mean loss of the target's m rows, from a sample of them that was labelled. It assumes nothing
 * about the shift: the expected losses f only make it more precise. Immutable.
 *
 * <p>A row that had the chance π stands for 1/π rows. So the estimate is the mean of f, plus the
 * sum over the sample of u = (r − f)/(mπ): the difference estimator of survey sampling. The chances
 * are first scaled to the number of labels that there are, which allows for rows left empty and for
 * a group's luck of the draw.
 *
 * <p>Few labels understate their own spread, since they seldom include the rare large losses. So
 * the variance and the skewness are each the larger of what they show and what the source predicts.
 */
public final class LabelledEstimate {
  /** A smaller sample gives no bound, unless it is all the rows. */
  public static final int MIN_LABELS = 10;

  /** The guess without labels is taken to be off by at least this share of the spread of r − f. */
  private static final double DRIFT = 0.08;

  private final LossSpread source;

  /** Every loss below is in this unit, so that cubes stay finite. */
  private final double unit;

  private final int size;
  private final int unlabelled;

  /** The sample's losses, and each one's 1/(mπ). */
  private final double[] risks;

  private final double[] weights;

  /** What the rows that speak for themselves add to the mean, and the share of all the others. */
  private final double known;

  private final double share;
  private final double estimate;
  private final Moments seen;
  private final Moments predicted;

  /** Takes each row's expected loss, and labels of which there is at least one. */
  public LabelledEstimate(LossSpread source, double[] expected, Labels labels) {
    this.source = source;
    size = expected.length;
    unlabelled = labels.rows(false).length;
    double[] ends = {source.limits.least(), source.limits.most()};
    unit = Vectors.unit(Sorting.join(ends, Sorting.pick(labels.risks, labels.rows(true))));
    known =
        IntStream.range(0, size)
                .filter(labels::standsAlone)
                .mapToDouble(row -> labels.risks[row] / unit)
                .sum()
            / size;
    int[] pool = IntStream.range(0, size).filter(row -> !labels.standsAlone(row)).toArray();
    share = (double) pool.length / size;
    Labels drawn = labels.select(pool);
    double[] centres = Vectors.of(pool.length, j -> source.centre(expected[pool[j]]));
    int[] sample = drawn.rows(true);
    double[] planned =
        labels.wereDrawn() && sample.length > 0
            ? source.chances(centres, sample.length)
            : Vectors.of(pool.length, j -> (double) sample.length / pool.length);
    double[] stated = Sorting.pick(labels.wereDrawn() ? drawn.chances : planned, sample);
    double[] ratios = Vectors.of(sample.length, k -> planned[sample[k]] / stated[k]);
    double scale = Vectors.mean(ratios);
    weights =
        Vectors.of(
            sample.length, k -> unlabelled == 0 ? 1.0 / size : 1 / (size * stated[k] * scale));
    risks = Vectors.of(sample.length, k -> drawn.risks[sample[k]] / unit);
    double[] terms =
        Vectors.of(risks.length, k -> weights[k] * (risks[k] - centres[sample[k]] / unit));
    estimate = known + Vectors.mean(centres) / unit * share + Arrays.stream(terms).sum();
    seen = seen(Vectors.plus(terms, -Vectors.mean(terms) / scale, ratios));
    predicted = predicted(centres, planned);
  }

  private Moments seen(double[] gaps) {
    double variance = 0;
    double third = 0;
    for (int k = 0; k < gaps.length; k++) {
      variance += Math.max(0, 1 - 1 / (size * weights[k])) * gaps[k] * gaps[k];
      third += Math.max(0, 1 - 1 / (size * weights[k])) * gaps[k] * gaps[k] * gaps[k];
    }
    return new Moments(variance * gaps.length / Math.max(1, gaps.length - 1), third);
  }

  private Moments predicted(double[] centres, double[] chances) {
    double squares = 0;
    double cubes = 0;
    for (int j = 0; j < centres.length && risks.length > 0; j++) {
      double term = source.spread(centres[j]) / unit / (size * chances[j]);
      squares += chances[j] * (1 - chances[j]) * term * term;
      cubes += chances[j] * (1 - chances[j]) * term * term * term;
    }
    return new Moments(source.meanSquare * squares, source.meanCube * cubes);
  }

  /** Returns the number of labelled rows that stand for the unlabelled ones. */
  public int sampleSize() {
    return risks.length;
  }

  /** Returns whether they are too few for a bound, so that the range is all that is possible. */
  public boolean isTooSmall() {
    return unlabelled > 0 && risks.length < MIN_LABELS;
  }

  /** Returns the range, whose guess moves from the one without labels as far as they warrant. */
  public Range range(Margin margin, double guessWithout) {
    if (unlabelled == 0) {
      double truth = unit * (known + Arrays.stream(risks).sum() / size);
      return new Range(truth, truth, truth);
    }
    double variance = Math.max(seen.variance(), predicted.variance());
    double gap = estimate - guessWithout / unit;
    double drift = Math.max(Math.pow(DRIFT * source.deviation / unit, 2), gap * gap - variance);
    double guess = estimate - (variance > 0 ? gap * variance / (variance + drift) : 0);
    return new Range(-bound(margin, -1), guess, bound(margin, 1))
        .times(unit)
        .within(source.limits.lowest(), source.limits.highest());
  }

  /** Returns the upper bound on the loss times {@code side}, which is 1 or −1. */
  private double bound(Margin margin, int side) {
    if (isTooSmall()) {
      return Double.POSITIVE_INFINITY;
    }
    double variance =
        Math.max(seen.variance() * margin.forEstimatedVariance(risks.length), predicted.variance());
    double skewness = Math.max(seen.skewness(side), predicted.skewness(side));
    return Math.max(
        side * estimate + margin.above(variance, skewness), boundOnRareLosses(margin, side));
  }

  /**
   * Labels with few errors or none do not rule out some more, however few the source had. Each
   * would weigh as much as a target row, taken at random, does if it is labelled.
   */
  private double boundOnRareLosses(Margin margin, int side) {
    LossLimits limits = source.limits.times(side / unit);
    double[] losses = Vectors.of(risks.length, k -> side * risks[k]);
    double least = Arrays.stream(losses).min().orElseThrow();
    double unseen = margin.unseenLosses(Arrays.stream(losses).filter(x -> x > least).count());
    if (unseen == 0) {
      return limits.lowest();
    }
    double span =
        Math.max(limits.assumedHighest(), Arrays.stream(losses).max().orElseThrow()) - least;
    if (span == 0 && limits.least() == limits.most()) {
      return limits.highest();
    }
    double total = Arrays.stream(weights).sum();
    double weight = Vectors.dot(weights, weights) / total;
    return side * known
        + share * Vectors.dot(weights, losses) / total
        + span * Math.min((double) unlabelled / size, unseen * weight);
  }
}
