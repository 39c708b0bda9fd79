package io.isodrl.assess.labels;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.Margin;
import io.isodrl.assess.balance.Moments;
import io.isodrl.assess.balance.Range;
import java.util.Arrays;
import java.util.function.IntPredicate;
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
 *
 * <p>If the m rows are themselves a sample of the target, the bounds add that sample's variance,
 * var(r)/m times the share of the target that was left out.
 *
 * @param unit every loss here is in it, so that cubes stay finite
 * @param masses the share of the rows that each row's label stands for, or 0
 * @param seen the moments of the estimate's error that the labels show
 * @param predicted those that the source predicts
 * @param ofRows those of a mean of m losses, were the rows drawn anew
 */
public record LabelledEstimate(
    LossSpread source,
    double unit,
    LabelledEstimate.Draw draw,
    double estimate,
    double[] masses,
    Moments seen,
    Moments predicted,
    Moments ofRows) {
  /** The guess without labels is taken to be off by at least this share of the spread of r − f. */
  private static final double DRIFT = 0.08;

  /** An estimate below this share of its terms is what rounding left of 0. */
  private static final double CANCELLED = 1e-12;

  /**
   * The labels, and the m rows that they are among.
   *
   * @param size m
   * @param rate the share of the target that those are
   * @param unlabelled how many of them lack a label
   * @param known what the rows that speak for themselves add to the mean
   * @param share that of all the others
   * @param risks the losses that speak for other rows
   * @param weights each one's 1/(mπ)
   */
  record Draw(
      int size,
      double rate,
      int unlabelled,
      double known,
      double share,
      double[] risks,
      double[] weights) {
    Moments seen(double[] gaps) {
      double variance = 0;
      double third = 0;
      for (int k = 0; k < gaps.length; k++) {
        variance += Math.max(0, 1 - 1 / (size * weights[k])) * gaps[k] * gaps[k];
        third += Math.max(0, 1 - 1 / (size * weights[k])) * gaps[k] * gaps[k] * gaps[k];
      }
      return new Moments(variance * gaps.length / Math.max(1, gaps.length - 1), third);
    }

    Moments ofRows(double[] alone, double leastDeviation) {
      double[] losses = Sorting.join(alone, risks);
      double[] masses = Sorting.join(Vectors.of(alone.length, k -> 1.0 / size), weights);
      double total = Arrays.stream(masses).sum();
      double mean = Vectors.dot(masses, losses) / total;
      double[] squares = Vectors.of(losses.length, k -> Math.pow(losses[k] - mean, 2));
      double[] cubes = Vectors.of(losses.length, k -> Math.pow(losses[k] - mean, 3));
      return new Moments(
          Math.max(Vectors.dot(masses, squares) / total, Math.pow(leastDeviation, 2)) / size,
          Vectors.dot(masses, cubes) / total / size / size);
    }
  }

  /**
   * Takes each row's expected loss, and labels of which there is at least one. The first {@code
   * size} rows are a sample of the target at some rate. Any further rows are there for their
   * labels.
   */
  public static LabelledEstimate of(
      LossSpread source, double[] expected, Labels labels, int size, double rate) {
    int unlabelled = (int) IntStream.range(0, size).filter(row -> !labels.has(row)).count();
    double[] ends = {source.limits().least(), source.limits().most()};
    double unit = Vectors.unit(Sorting.join(ends, Sorting.pick(labels.risks(), labels.rows(true))));
    IntPredicate isAlone = row -> unlabelled > 0 && labels.covers()[row] == Labels.Cover.ITSELF;
    double[] alone =
        IntStream.range(0, size)
            .filter(isAlone)
            .mapToDouble(row -> labels.risks()[row] / unit)
            .toArray();
    double known = Arrays.stream(alone).sum() / size;
    double share = (double) (size - alone.length) / size;
    int[] pool =
        IntStream.range(0, unlabelled > 0 ? expected.length : size)
            .filter(isAlone.negate())
            .toArray();
    Labels drawn = labels.select(pool);
    double[] centres = Vectors.of(pool.length, j -> source.shape().centre(expected[pool[j]]));
    int[] sample = drawn.rows(true);
    int count = sample.length;
    double[] planned =
        drawn.any(Labels.Cover.DRAWN) && count > 0
            ? source.chances(centres, count)
            : Vectors.of(pool.length, j -> (double) count / pool.length);
    double[] stated = Vectors.of(count, k -> unlabelled == 0 ? 1 : drawn.chances()[sample[k]]);
    double[] ratios = Vectors.of(count, k -> planned[sample[k]] / stated[k]);
    double scale = Vectors.mean(ratios);
    double[] weights =
        Vectors.of(
            count, k -> unlabelled == 0 ? 1.0 / size : share / (pool.length * stated[k] * scale));
    double[] risks = Vectors.of(count, k -> drawn.risks()[sample[k]] / unit);
    double[] terms = Vectors.of(count, k -> weights[k] * (risks[k] - centres[sample[k]] / unit));
    double centre = Vectors.mean(Arrays.copyOf(centres, size - alone.length));
    double[] spreads =
        Vectors.of(pool.length, j -> source.shape().spread(centres[j]) / unit * share);
    double[] masses =
        Vectors.of(expected.length, row -> row < size && isAlone.test(row) ? 1.0 / size : 0);
    IntStream.range(0, count).forEach(k -> masses[pool[sample[k]]] = weights[k]);
    double estimate = known + centre / unit * share + Arrays.stream(terms).sum();
    Draw draw = new Draw(size, rate, unlabelled, known, share, risks, weights);
    estimate = Math.abs(estimate) < CANCELLED * Vectors.sumOfSizes(terms) ? 0 : estimate;
    Moments seen = draw.seen(Vectors.plus(terms, -Vectors.mean(terms) / scale, ratios));
    Moments usual = count == 0 ? new Moments(0, 0) : predicted(source, spreads, planned, ratios);
    Moments ofRows = draw.ofRows(alone, source.lossDeviation() / unit);
    return new LabelledEstimate(source, unit, draw, estimate, masses, seen, usual, ofRows);
  }

  /**
   * The rows without a label have no stated chances, so the planned ones stand in. The ratios of
   * the two, at the labelled rows, show how much that flatters the variance (Kish, 1965).
   */
  private static Moments predicted(
      LossSpread source, double[] spreads, double[] chances, double[] ratios) {
    double squares = 0;
    double cubes = 0;
    for (int j = 0; j < spreads.length; j++) {
      double term = spreads[j] / (spreads.length * chances[j]);
      squares += chances[j] * (1 - chances[j]) * term * term;
      cubes += chances[j] * (1 - chances[j]) * term * term * term;
    }
    double effect = Vectors.dot(ratios, ratios) / ratios.length / Math.pow(Vectors.mean(ratios), 2);
    return new Moments(
        source.meanSquare() * squares * effect, source.meanCube() * cubes * effect * effect);
  }

  /** Returns the number of labelled rows that stand for the unlabelled ones. */
  public int sampleSize() {
    return draw.risks.length;
  }

  /** Returns whether they are too few for a bound, so that the range is all that is possible. */
  public boolean isTooSmall() {
    return (draw.unlabelled > 0 || draw.rate < 1) && draw.risks.length < Checked.MIN_ROWS;
  }

  /** Returns the range, whose guess moves from the one without labels as far as they warrant. */
  public Range range(Margin margin, double guessWithout) {
    if (draw.unlabelled == 0 && draw.rate == 1) {
      double truth = unit * (draw.known + Arrays.stream(draw.risks).sum() / draw.size);
      return new Range(truth, truth, truth);
    }
    double variance = Math.max(seen.variance(), predicted.variance());
    double gap = estimate - guessWithout / unit;
    double drift = Math.max(Math.pow(DRIFT * source.deviation() / unit, 2), gap * gap - variance);
    double guess = estimate - (variance > 0 ? gap * variance / (variance + drift) : 0);
    return new Range(
            -bound(margin, -1, 1 - draw.rate, 0), guess, bound(margin, 1, 1 - draw.rate, 0))
        .times(unit)
        .within(source.limits().lowest(), source.limits().highest());
  }

  /** Returns the estimate that does not lean on the one without labels, within a range. */
  public double byLabelsAlone(Range range) {
    return new Range(range.lower(), estimate * unit, range.upper()).guess();
  }

  /**
   * Returns a lower bound for comparing with the source's mean loss. Both tables are taken for
   * draws of their rows, since one is above the other half of the time by chance alone.
   *
   * @param sourceError the standard error of the source's mean
   */
  public double lowerBoundBeyondChance(Margin margin, double sourceError) {
    return -unit * bound(margin, -1, 1, Math.pow(sourceError / unit, 2));
  }

  /**
   * Returns the upper bound on the loss times {@code side}, which is 1 or −1.
   *
   * @param unseen the share of the rows that are not in the target's sample
   * @param more a further variance
   */
  private double bound(Margin margin, int side, double unseen, double more) {
    if (draw.risks.length < Checked.MIN_ROWS) {
      return Double.POSITIVE_INFINITY;
    }
    double student = margin.forEstimatedVariance(draw.risks.length);
    double variance =
        Math.max(seen.variance() * student, predicted.variance())
            + unseen * ofRows.variance() * student
            + more;
    double skewness =
        Math.max(
            Math.max(seen.skewness(side), predicted.skewness(side)),
            unseen > 0 ? ofRows.skewness(side) : 0);
    return Math.max(
        side * estimate + margin.above(variance, skewness),
        boundOnRareLosses(margin, side, unseen));
  }

  /**
   * Labels with few errors or none do not rule out some more, however few the source had. Each
   * would weigh as much as a target row, taken at random, does if it is labelled.
   */
  private double boundOnRareLosses(Margin margin, int side, double leftOut) {
    LossLimits limits = source.limits().times(side / unit);
    double[] losses = Vectors.of(draw.risks.length, k -> side * draw.risks[k]);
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
    double total = Arrays.stream(draw.weights).sum();
    double weight = Vectors.dot(draw.weights, draw.weights) / total;
    return side * draw.known
        + draw.share * Vectors.dot(draw.weights, losses) / total
        + span * Math.min(leftOut + (1 - leftOut) * draw.unlabelled / draw.size, unseen * weight);
  }
}
