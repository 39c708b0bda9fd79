package io.isodrl.assess.order;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.data.Phase;
import io.isodrl.samples.BayesianBootstrap;
import java.util.SplittableRandom;

/**
 * The mean over the target's rows of the source's projected risks, and what follows from it.
 *
 * <p>If the density ratio w follows the order, then ⟨w, r − π(r)⟩ ≤ 0, so the target's mean risk is
 * at most its mean of π(r). That takes no radius and no values of w. Three things make the sample's
 * version lean high, as a bound should:
 *
 * <ul>
 *   <li>A target row takes the fitted value of the next source row up.
 *   <li>One extra source row, of the highest risk, stands above all others. It speaks for the
 *       target rows above every real one. Where scores are discrete no row is above the top, so it
 *       also speaks for its part, by mass, of those that tie there.
 *   <li>The average is at least the source's mean with that extra row, as it must be for a ratio
 *       that never falls.
 * </ul>
 *
 * <p>With one score for all rows, the bound on risks of 0 or 1 is that of Clopper and Pearson, and
 * the threshold is that of split conformal prediction.
 *
 * @param risks the source's, by place
 */
public record OrderedAverage(Ranking ranking, double[] risks, double highest, boolean tiesAtTop) {

  /** A miss rate that equals its limit may be computed a few roundings above it. */
  private static final double ROUNDING = 1e-12;

  /** Takes the source's risks, none of which is above {@code highest}. */
  public static OrderedAverage of(Ranking ranking, double[] risks, double highest) {
    return new OrderedAverage(ranking, ranking.byPlace(risks), highest, ranking.tiesAtTop());
  }

  /** Returns the average itself. */
  public double value() {
    return average(Vectors.of(risks.length, place -> 1), 1);
  }

  /** Returns the fitted risk of each of the source's rows and then the target's. */
  public double[] fitted() {
    double[] fitted = fit(Vectors.of(risks.length, place -> 1));
    for (int place = 0; place < fitted.length; place++) {
      fitted[place] = ranking.roles()[place] == Ranking.OUTSIDE ? highest : fitted[place];
    }
    return Sorting.restore(fitted, ranking.rows());
  }

  /**
   * Returns an upper confidence bound by the {@link BayesianBootstrap} of every row of both tables,
   * and the extra one. Noise raises a projection's top, and a draw has both the sample's noise and
   * its own. So the draws' mean excess over the plain average, which is that second helping, is
   * taken off.
   */
  public double upperBound(double confidence, long seed, Phase phase) {
    int draws = BayesianBootstrap.draws(confidence);
    long[] seeds = new SplittableRandom(seed).longs(draws).toArray();
    double[] averages =
        phase.map(draws, k -> draw(new SplittableRandom(seeds[k]))).stream()
            .mapToDouble(average -> average)
            .toArray();
    return BayesianBootstrap.bound(averages, confidence)
        - Math.max(0, Vectors.mean(averages) - value());
  }

  /**
   * Returns the smallest of the source's scores at which the average of the misses is at most
   * {@code alpha}, where the extra row always misses. It is infinite if there is none.
   */
  public static double threshold(Ranking ranking, double[] scores, double alpha) {
    double[] sorted = Sorting.sorted(scores);
    double[] byPlace = ranking.byPlace(scores);
    boolean tiesAtTop = ranking.tiesAtTop();
    // The average is at least the source's own miss rate, which rules out the lower scores.
    int low = Math.max(0, (int) ((1 - alpha) * sorted.length) - 2);
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      double[] misses = Vectors.of(byPlace.length, k -> byPlace[k] > sorted[middle] ? 1 : 0);
      if (new OrderedAverage(ranking, misses, 1, tiesAtTop).value() <= alpha * (1 + ROUNDING)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low < sorted.length ? sorted[low] : Double.POSITIVE_INFINITY;
  }

  private double draw(SplittableRandom random) {
    double[] masses = Vectors.of(risks.length, place -> BayesianBootstrap.mass(random));
    return average(masses, BayesianBootstrap.mass(random));
  }

  private double[] fit(double[] masses) {
    byte[] roles = ranking.roles();
    return ranking.fit(
        risks, Vectors.of(roles.length, k -> roles[k] < Ranking.TARGET ? masses[k] : 0));
  }

  private double average(double[] masses, double extra) {
    double[] fitted = fit(masses);
    double[] mass = new double[Ranking.OUTSIDE + 1];
    double[] sum = new double[mass.length];
    for (int place = 0; place < masses.length; place++) {
      mass[ranking.roles()[place]] += masses[place];
      sum[ranking.roles()[place]] += masses[place] * fitted[place];
    }
    double inside = mass[Ranking.TARGET] + mass[Ranking.TOP_TARGET];
    if (inside == 0) {
      return highest;
    }
    double tied =
        tiesAtTop ? mass[Ranking.TOP_TARGET] * extra / (extra + mass[Ranking.TOP_SOURCE]) : 0;
    double beyond = Math.max(mass[Ranking.OUTSIDE], tied) / (inside + mass[Ranking.OUTSIDE]);
    double ofSource = mass[Ranking.SOURCE] + mass[Ranking.TOP_SOURCE];
    return Math.max(
        withExtra((sum[Ranking.TARGET] + sum[Ranking.TOP_TARGET]) / inside, beyond),
        withExtra(
            (sum[Ranking.SOURCE] + sum[Ranking.TOP_SOURCE]) / ofSource,
            extra / (extra + ofSource)));
  }

  private double withExtra(double mean, double share) {
    return Math.min(highest, mean + share * (highest - mean));
  }
}
