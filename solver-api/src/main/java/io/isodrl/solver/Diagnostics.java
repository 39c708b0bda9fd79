package io.isodrl.solver;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Questions about a bound: how much shift it tolerates, and how far to trust it. */
public final class Diagnostics {
  private Diagnostics() {}

  /**
   * Returns the largest radius at which the excess risk is at most {@code budget}, or infinity if
   * no shift under the cap exceeds it. It takes a few dozen solves for the projection's levels.
   *
   * @throws IllegalArgumentException if {@code budget} is negative or NaN, or {@code cap} is below
   *     1 or NaN
   */
  public static double tolerableRadius(
      Solver solver, Projection projection, Divergence divergence, double cap, double budget) {
    return Tolerance.largest(
        radius -> UncertaintySet.ball(divergence, radius).cappedAt(cap),
        UncertaintySet.bounds(0, Double.POSITIVE_INFINITY).cappedAt(cap),
        set -> solver.worstCase(projection, set).excessRisk(),
        budget);
  }

  /**
   * Returns the largest Γ at which the excess risk of {@link UncertaintySet#gamma} is at most
   * {@code budget}, or infinity if no shift exceeds it. A {@linkplain Solver#projectLazily lazy}
   * projection then finds only the levels that the search comes to.
   *
   * @throws IllegalArgumentException if {@code budget} is negative or NaN
   */
  public static double tolerableGamma(Solver solver, Projection projection, double budget) {
    return 1
        + Tolerance.largest(
            above -> UncertaintySet.gamma(1 + above),
            UncertaintySet.gamma(Double.POSITIVE_INFINITY),
            set -> solver.worstCase(projection, set).excessRisk(),
            budget);
  }

  /**
   * Returns ⟨w − π(w), r − π(r)⟩, the price of a wrong order. If the density ratio w lies in a set,
   * its true excess risk is at most that set's excess risk plus this. It is 0 if w is isotonic.
   *
   * @throws IllegalArgumentException if {@code ratios} does not hold one finite number a point
   */
  public static double misspecification(Solver solver, Projection projection, double[] ratios) {
    Sample sample = projection.sample();
    Arguments.requireLength("ratios", ratios.length, "risks", sample.size());
    Arguments.requireFinite("ratios", ratios);
    double[] shares = sample.probabilities();
    double[] fittedRatios = solver.project(Sample.of(ratios, shares), projection.order()).values();
    double[] fittedRisks = projection.values();
    return IntStream.range(0, ratios.length)
        .filter(i -> shares[i] > 0)
        .mapToDouble(
            i -> shares[i] * (ratios[i] - fittedRatios[i]) * (sample.risks()[i] - fittedRisks[i]))
        .sum();
  }

  /**
   * Estimates the Rademacher complexity of the isotonic functions from {@code size} points into [0,
   * 1], by one projection of random signs a trial. The sampling error of a bound scales with this
   * times its cap: about n^(−1/2) for a score, n^(−1/d) for d columns, and ½ with no order.
   *
   * @throws IllegalArgumentException if {@code size} or {@code trials} is not positive, or the
   *     order was made for another size
   */
  public static double complexity(Solver solver, Order order, int size, int trials, long seed) {
    Arguments.require(size > 0, "size", size, "at least one point is needed");
    Arguments.require(trials > 0, "trials", trials, "at least one is needed");
    PreparedOrder prepared = solver.prepare(order);
    SplittableRandom random = new SplittableRandom(seed);
    double total = 0;
    for (int trial = 0; trial < trials; trial++) {
      double[] signs = random.ints(size, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
      double[] opposite = Arrays.stream(signs).map(sign -> -sign).toArray();
      total += Math.max(bestUpperSum(prepared, signs), bestUpperSum(prepared, opposite));
    }
    return total / size / trials;
  }

  private static double bestUpperSum(PreparedOrder order, double[] values) {
    return Arrays.stream(order.project(Sample.of(values)).values()).filter(v -> v > 0).sum();
  }

  /**
   * Estimates the excess risk that an order finds in noise alone: that of the same risks, shuffled
   * over the points with their masses. If it is much of the real excess, the order is too fine for
   * these rows, and may be {@linkplain Order#coarsened coarsened}.
   *
   * <p>Up to 10,000 points, and on a graph, it is the median of three or nine shuffles. Beyond, it
   * is extrapolated from two samples, the larger of 10,000 points or a sixteenth of them. It is
   * then rough, and on many points takes a fraction of one solve.
   *
   * @throws IllegalArgumentException if the order was made for another number of points
   * @since 0.4.0
   */
  public static double excessByChance(
      Solver solver, Sample sample, Order order, UncertaintySet set, long seed) {
    order.requireSize(sample.size());
    return new Shuffling(solver, sample, order, set, seed).excess();
  }

  /**
   * Returns a projection whose worst cases are upper confidence bounds. With probability {@code
   * confidence}, for every set at once, its worst-case risk is at least that of the population from
   * which the rows were drawn. It takes O(n log n).
   *
   * <p>The rows must be independent and identically distributed, the scores must not have been
   * fitted to them, and no risk in the population may lie outside {@code low} to {@code high}. The
   * result's points are slices of the population, not the sample's rows.
   *
   * @throws IllegalArgumentException if the order is not by a score, the sample has masses or a
   *     risk out of range, the range is empty or infinite, or {@code confidence} is not strictly
   *     between 0 and 1
   */
  public static Projection confidenceBand(
      Solver solver, Sample sample, Order order, double low, double high, double confidence) {
    Arguments.require(
        confidence > 0 && confidence < 1,
        "confidence",
        confidence,
        "it must be above 0 and below 1");
    if (!(low < high && Double.isFinite(high - low))) {
      throw Arguments.refuse("the range", low + " to " + high, "it must be finite and not empty");
    }
    if (order.columns() != 1 || order instanceof Order.ByIndex) {
      throw new IllegalArgumentException("a confidence bound needs an order by one score");
    }
    if (sample.masses().isPresent()) {
      throw new IllegalArgumentException("a confidence bound needs rows of equal mass");
    }
    order.requireSize(sample.size());
    double[] risks = sample.risks();
    double[] unit = new double[risks.length];
    double[] scores = new double[risks.length];
    for (int i = 0; i < risks.length; i++) {
      if (risks[i] < low || risks[i] > high) {
        throw Arguments.refuse("risks[" + i + "]", risks[i], "the range is " + low + " to " + high);
      }
      unit[i] = (risks[i] - low) / (high - low);
      scores[i] = order.direction(0) * order.coordinate(i, 0) + 0.0;
    }
    Sample slices = new ConfidenceBand(unit, scores, 1 - confidence).slices(low, high);
    return solver.project(slices, Order.byIndex().reversed());
  }

  /**
   * Returns, for each set, an approximate upper confidence bound on the worst-case risk of the
   * population from which the rows were drawn. Unlike {@link #confidenceBand} it is not proven, but
   * it is tighter, and it takes any order and masses. It resamples the masses 199 times, or 10 / (1
   * − confidence) if that is more, and projects each time. For several columns it projects once,
   * and resamples along the order of that fit.
   *
   * <p>The rows must be independent, and the order must not have been fitted to their risks.
   *
   * @param solver does the projections
   * @param sample the rows
   * @param order the direction of the shift
   * @param sets the shifts; each gets its own bound
   * @param highest the highest possible risk, or {@link Sample#maxRisk} if there is no limit
   * @param confidence how often each bound should hold
   * @param seed decides the draws
   * @throws IllegalArgumentException if {@code highest} is infinite or below a risk, the order was
   *     made for another size, or {@code confidence} is not above 0 and at most 0.9999
   */
  public static double[] resampledBounds(
      Solver solver,
      Sample sample,
      Order order,
      List<UncertaintySet> sets,
      double highest,
      double confidence,
      long seed) {
    Arguments.require(
        confidence > 0 && confidence <= 0.9999,
        "confidence",
        confidence,
        "it must be above 0 and at most 0.9999");
    Arguments.require(
        highest >= sample.maxRisk() && Double.isFinite(highest),
        "highest",
        highest,
        "it must be finite and at least every risk");
    order.requireSize(sample.size());
    return new Resampling(solver, sample, order, highest).bounds(sets, confidence, seed);
  }
}
