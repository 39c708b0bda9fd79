package io.isodrl.stress.search;

import io.isodrl.arrays.Sorting;
import io.isodrl.stress.search.MultiplierSearch.Optimum;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The expected shortfall: the mean of the top 1 − τ of the mass.
 *
 * <p>It is the least of t + Σpw(r − t)₊/(1 − τ) over t (Rockafellar and Uryasev, 2000). So t is one
 * more multiplier, whose fact is that a share 1 − τ lies above it. The lowest shortfall is not a
 * convex problem, and is not found.
 */
public final class Shortfall implements Statistic {
  private final Quantile quantile;
  private final Spread spread;
  private final double tail;

  /** Today's quantile, on which the values are centred so that t starts at 0. */
  private final double centre;

  private final double[] standard;

  public Shortfall(double[] values, double[] shares, double level) {
    quantile = new Quantile(values, shares, level);
    spread = Spread.of(values, shares);
    tail = 1 - level;
    centre = quantile.under(shares);
    standard = spread.standardize(values, centre);
  }

  @Override
  public boolean hasLowest() {
    return false;
  }

  @Override
  public double under(double[] masses) {
    return fromStandard(standardUnder(masses));
  }

  private double standardUnder(double[] masses) {
    double left = tail;
    double sum = 0;
    for (int place = quantile.sorted.length - 1; place >= 0 && left > 0; place--) {
      int row = quantile.sorted[place];
      sum += Math.min(left, masses[row]) * standard[row];
      left -= masses[row];
    }
    return sum / tail;
  }

  @Override
  public double effectiveRows(double[] masses) {
    return quantile.effectiveRows(masses, tail, true);
  }

  private double fromStandard(double value) {
    return Math.min(spread.highest(), centre + spread.unit() * value);
  }

  @Override
  public IntFunction<Extreme> ends(Shifts shifts, Runnable onSolve) {
    return sign -> highest(shifts, onSolve);
  }

  private Extreme highest(Shifts shifts, Runnable onSolve) {
    Solves solves = new Solves(shifts, onSolve);
    int facts = shifts.halfWidths.length;
    Optimum found =
        new MultiplierSearch(Arrays.copyOf(shifts.halfWidths, facts + 1))
            .maximize(
                at -> solve(shifts, solves, at),
                candidate -> candidate.means[0],
                (spread.lowest() - centre) / spread.unit(),
                MultiplierSearch.Goal.EXACT);
    double[] multipliers = found.proof().multipliers;
    double t = multipliers[facts];
    // The candidates cut their tails at different thresholds, so the mix's own tail can be higher.
    double[] masses = solves.masses(found.mix());
    double value = standardUnder(masses);
    return new Extreme(
        fromStandard(value),
        spread.lowest() == spread.highest()
            ? 0
            : spread.unit() * Math.max(0, found.gap() - (value - found.lower())),
        () -> masses,
        how -> {
          double highest = how.isRate() ? 1 : spread.highest();
          double unseen = Math.max(0, (highest - centre) / spread.unit() - t) / tail;
          double bound = t + shifts.resampledBound(excess(t), unseen, multipliers, how);
          return Math.min(highest, centre + spread.unit() * bound);
        });
  }

  /**
   * A candidate's one mean is Σpwr·1[r > t]/(1 − τ), and its last fact Σpw·1[r > t]/(1 − τ) − 1.
   */
  private Candidate solve(Shifts shifts, Solves solves, double[] multipliers) {
    double t = multipliers[multipliers.length - 1];
    Candidate solved = solves.at(() -> Payoff.of(shifts, excess(t), above(t)), multipliers);
    double share = solved.means[1];
    return new Candidate(
        solved.payoff,
        multipliers,
        t + solved.bound,
        new double[] {solved.means[0] + t * share},
        Sorting.join(solved.facts, new double[] {share - 1}));
  }

  private double[] excess(double t) {
    return Arrays.stream(standard).map(r -> r > t ? (r - t) / tail : 0).toArray();
  }

  private double[] above(double t) {
    return Arrays.stream(standard).map(r -> r > t ? 1 / tail : 0).toArray();
  }
}
