package io.isodrl.assess.order;

import io.isodrl.arrays.Sorting;
import java.util.Arrays;

/**
 * How the target lies against the source along an order: the density ratio, its KL radius, and how
 * few source rows must speak for the target. Immutable.
 *
 * <p>"Is a target row" is regressed isotonically on the order, and its odds, corrected for the two
 * sizes, are the ratio. At a source row that is the target's rows for each of the source's in the
 * same level, so the weights are finite, and sum to the share of the target that is not outside.
 *
 * @param radius the mean over the target's rows of the logarithm of the capped ratio
 * @param cappedShare the share of the target's rows at which the ratio was cut down to the cap
 * @param outsideShare the share of the target's rows that no source row is at or above
 * @param weights the share of the target that each source row stands for
 */
public record Overlap(double radius, double cappedShare, double outsideShare, double[] weights) {
  /** The paper's limit on the ratio, which keeps the radius finite. */
  public static final double CAP = 100;

  public static Overlap of(Ranking ranking) {
    double[] shares = Sorting.restore(ranking.targetShares(), ranking.rows());
    double logs = 0;
    int capped = 0;
    for (int row = ranking.sources(); row < shares.length; row++) {
      double ratio = odds(shares[row]) * ranking.sources() / ranking.targets();
      logs += Math.log(Math.min(CAP, ratio));
      capped += ratio > CAP ? 1 : 0;
    }
    return new Overlap(
        Math.max(0, logs / ranking.targets()),
        (double) capped / ranking.targets(),
        (double) ranking.count(Ranking.OUTSIDE) / ranking.targets(),
        Arrays.stream(shares, 0, ranking.sources())
            .map(s -> odds(s) / ranking.targets())
            .toArray());
  }

  /** A backend that is not exact may stray a little outside 0 to 1. */
  private static double odds(double share) {
    return Math.max(0, share) / Math.max(0, 1 - share);
  }

  /** Returns the share of the target that is outside or rests on the heaviest source rows. */
  public double shareOnHeaviest(int count) {
    double[] sorted = Sorting.sorted(weights);
    return Math.min(
        1,
        outsideShare
            + Arrays.stream(sorted, Math.max(0, sorted.length - count), sorted.length).sum());
  }
}
