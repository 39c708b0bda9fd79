package io.isodrl.stress.search;

import io.isodrl.arrays.Sorting;
import io.isodrl.stress.search.MultiplierSearch.Optimum;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The smallest r that has a share τ of the mass at or below it.
 *
 * <p>It can be above t if a shift puts more than 1 − τ above t, and at most t if one puts τ at or
 * below. Both are highest means, so an end is found by bisecting the distinct values, and a step
 * stops once it knows on which side its mean lies. The ends are values of rows, and have no gap.
 */
public final class Quantile implements Statistic {
  /** A share this little short of τ counts as τ. With equal masses, exact ties are common. */
  private static final double TIE = 1e-9;

  private final double[] values;
  private final double level;

  /** The rows that have mass, by rising value. */
  final int[] sorted;

  public Quantile(double[] values, double[] shares, double level) {
    this.values = values;
    this.level = level;
    sorted = Arrays.stream(Sorting.order(values)).filter(row -> shares[row] > 0).toArray();
  }

  @Override
  public double under(double[] masses) {
    double below = 0;
    for (int row : sorted) {
      below += masses[row];
      if (below >= level - TIE) {
        return values[row];
      }
    }
    return values[sorted[sorted.length - 1]];
  }

  /** Those on its thinner side count. */
  @Override
  public double effectiveRows(double[] masses) {
    return effectiveRows(masses, Math.min(level, 1 - level), level >= 0.5);
  }

  /** Returns how many rows a tail of some mass rests on, at the top or at the bottom. */
  double effectiveRows(double[] masses, double tail, boolean isTop) {
    double left = tail;
    double squares = 0;
    for (int place = 0; place < sorted.length && left > 0; place++) {
      double part = Math.min(left, masses[sorted[isTop ? sorted.length - 1 - place : place]]);
      squares += part * part;
      left -= part;
    }
    return tail * tail / squares;
  }

  @Override
  public IntFunction<Extreme> ends(Shifts shifts, Runnable onSolve) {
    return sign -> new Bisection(shifts, onSolve, sign).end();
  }

  private final class Bisection {
    private final Shifts shifts;
    private final Runnable onSolve;
    private final int sign;
    private final Solves solves;
    private final MultiplierSearch search;

    /** The t for which each candidate was solved. */
    private final Map<Candidate, Double> thresholds = new HashMap<>();

    Bisection(Shifts shifts, Runnable onSolve, int sign) {
      this.shifts = shifts;
      this.onSolve = onSolve;
      this.sign = sign;
      solves = new Solves(shifts, onSolve);
      search = new MultiplierSearch(shifts.halfWidths);
    }

    Extreme end() {
      double[] distinct = distinct();
      Mix witness = null;
      int low = 0;
      int high = distinct.length - 1;
      while (low < high) {
        int middle = (low + high) >>> 1;
        Mix past = shiftPast(distinct[middle]);
        witness = past == null ? witness : past;
        if ((past != null) == (sign > 0)) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      Mix mix = witness == null ? shifts.any(onSolve) : witness;
      return new Extreme(distinct[low], 0, Extreme.massesOf(shifts, mix), resampling -> Double.NaN);
    }

    private double[] distinct() {
      double[] all = Sorting.pick(values, sorted);
      int count = 1;
      for (double value : all) {
        if (value != all[count - 1]) {
          all[count++] = value;
        }
      }
      return Arrays.copyOf(all, count);
    }

    /** Returns a shift whose quantile is above t, or for the lowest at most t, if there is one. */
    private @Nullable Mix shiftPast(double t) {
      double needed = sign > 0 ? 1 - level + TIE : level - TIE;
      Supplier<Payoff> again = payoff(shifts, sign, t);
      Payoff payoff = again.get();
      Optimum found =
          search.maximize(
              at -> {
                Candidate solved = solves.at(() -> payoff, at);
                Candidate kept = new Candidate(again, at, solved.bound, solved.means, solved.facts);
                thresholds.put(kept, t);
                return kept;
              },
              // What lies beyond a further threshold lies beyond t too.
              candidate ->
                  sign * (thresholds.getOrDefault(candidate, t) - t) >= 0 ? candidate.means[0] : 0,
              0,
              (lower, upper) -> lower > needed || upper <= needed || upper - lower < TIE / 10);
      return found.lower() > needed ? found.mix() : null;
    }
  }

  /** Gives 1 for each row beyond t. A candidate holds this, and so no array of its own. */
  private Supplier<Payoff> payoff(Shifts shifts, int sign, double t) {
    return () ->
        Payoff.of(shifts, Arrays.stream(values).map(r -> (r > t) == (sign > 0) ? 1 : 0).toArray());
  }
}
