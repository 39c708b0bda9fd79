package io.isodrl.solver;

/**
 * The shift in an uncertainty set that raises the mean risk most, with a certificate of optimality.
 *
 * <p>For a divergence ball, a point of fitted risk r has the weight w that solves f′(w) − f′(1) =
 * (r − ν) / λ, clipped to [0, cap], where λ and ν are the two dual variables below.
 */
public interface WorstCase {
  /**
   * Wraps weights that a backend has computed. They are borrowed, and not checked for feasibility.
   *
   * @throws IllegalArgumentException if the sizes differ or a weight is not finite
   */
  static WorstCase of(
      Sample sample,
      double[] weights,
      double dualityGap,
      double radiusMultiplier,
      double massMultiplier) {
    return new ExplicitWorstCase(sample, weights, dualityGap, radiusMultiplier, massMultiplier);
  }

  /** Returns the worst mean risk Σ pwr: the mean risk plus the excess risk. */
  double risk();

  /** Returns the mean risk without a shift, Σ pr. */
  double meanRisk();

  /** Returns what the worst shift adds to the mean risk, Σ p(w − 1)r. */
  double excessRisk();

  /** Returns a new array of the worst density ratio, one value a point, in input order. */
  double[] weights();

  /** Returns the largest of the weights. */
  double maxWeight();

  /** Returns how far the true optimum can be above {@link #risk()}. */
  double dualityGap();

  /**
   * Returns λ, the rate at which the worst risk grows with the radius. It is 0 for bounds and where
   * the radius does not bind, and infinite at radius 0.
   */
  double radiusMultiplier();

  /** Returns ν, the fitted risk above which points gain weight and below which they lose it. */
  double massMultiplier();

  /**
   * Returns Kish's effective sample size, 1 / Σ (pw)²: about how many points the worst case rests
   * on. A small value calls for a cap.
   */
  double effectiveSampleSize();
}
