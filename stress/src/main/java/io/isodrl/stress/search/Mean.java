package io.isodrl.stress.search;

import io.isodrl.arrays.Vectors;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.search.MultiplierSearch.Goal;
import io.isodrl.stress.search.MultiplierSearch.Optimum;
import java.util.function.IntFunction;

/** The mean Σpwr. Its lowest is the highest of −r, and both ends mix the same candidates. */
public final class Mean implements Statistic {
  private final Spread spread;
  private final double[] standard;

  public Mean(double[] values, double[] shares) {
    spread = Spread.of(values, shares);
    standard = spread.standardize(values, spread.mean());
  }

  @Override
  public double under(double[] masses) {
    return fromStandard(RowLoops.weightedSum(standard, masses));
  }

  private double fromStandard(double mean) {
    return Math.max(
        spread.lowest(), Math.min(spread.highest(), spread.mean() + spread.unit() * mean));
  }

  private double toStandard(double value) {
    return (value - spread.mean()) / spread.unit();
  }

  @Override
  public IntFunction<Extreme> ends(Shifts shifts, Runnable onSolve) {
    return ends(shifts, onSolve, Goal.EXACT);
  }

  /** That is one plain worst case, which needs no weights. */
  @Override
  public double end(int sign, Cells cells, UncertaintySet set) {
    double[] values = cells.pool(sign > 0 ? standard : Vectors.times(-1, standard));
    return fromStandard(
        sign * cells.project(cells.solver.newWorkspace(), values).worstCaseRisk(set));
  }

  /** Returns the lowest mean, to within a given share of itself, if it is well above zero. */
  Extreme roughlyLowest(Shifts shifts, Runnable onSolve, double share) {
    return ends(
            shifts,
            onSolve,
            (lower, upper) ->
                Goal.EXACT.isReached(lower, upper)
                    || fromStandard(-upper) > (1 - share) * Math.abs(fromStandard(-lower)))
        .apply(-1);
  }

  private IntFunction<Extreme> ends(Shifts shifts, Runnable onSolve, Goal goal) {
    Solves solves = new Solves(shifts, onSolve);
    Payoff pooled = Payoff.of(shifts, standard);
    MultiplierSearch search = new MultiplierSearch(shifts.halfWidths);
    return sign -> {
      Payoff payoff = pooled.times(sign);
      search.restart();
      Optimum found =
          search.maximize(
              at -> solves.at(() -> payoff, at),
              candidate -> sign * candidate.means[0],
              sign * toStandard(sign > 0 ? spread.lowest() : spread.highest()),
              goal);
      return new Extreme(
          fromStandard(found.mix().mean(candidate -> candidate.means[0])),
          spread.lowest() == spread.highest() ? 0 : spread.unit() * found.gap(),
          Extreme.massesOf(shifts, found.mix()),
          resampling -> confidenceBound(shifts, sign, found.proof().multipliers, resampling));
    };
  }

  private double confidenceBound(
      Shifts shifts, int sign, double[] multipliers, Resampling resampling) {
    double low = resampling.isRate() ? 0 : spread.lowest();
    double high = resampling.isRate() ? 1 : spread.highest();
    double bound =
        shifts.resampledBound(
            Vectors.times(sign, standard),
            sign * toStandard(sign > 0 ? high : low),
            multipliers,
            resampling);
    return Math.max(low, Math.min(high, spread.mean() + spread.unit() * sign * bound));
  }
}
