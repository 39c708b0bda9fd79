package io.isodrl.stress.search;

import io.isodrl.arrays.Vectors;
import io.isodrl.solver.SolverException;
import io.isodrl.stress.search.MultiplierSearch.Optimum;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The ratio Σpwa / Σpwb, by Dinkelbach's method (1967).
 *
 * <p>A round finds the highest mean of a − tb, and sets t to that shift's ratio. If that mean is at
 * most U, no ratio is above t + U/B, where B is the least that Σpwb can be. A candidate keeps both
 * means, so it serves every round and both ends.
 *
 * <p>Inside, b has today's mean 1, and a is what is left after today's ratio, with spread 1. So t
 * starts at 0.
 */
public final class Ratio implements Statistic {
  /** Says that a shift can bring the denominator to zero or below. */
  public static final class VanishingDenominator extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean isToday;

    VanishingDenominator(boolean isToday) {
      super("the denominator can vanish");
      this.isToday = isToday;
    }

    /** Returns whether it takes no shift at all. */
    public boolean isToday() {
      return isToday;
    }
  }

  /** A denominator below this share of today's cannot be told from zero. */
  private static final double LEAST_DENOMINATOR = 1e-4;

  /** A search cannot always bring its bounds nearer than half of this. */
  private static final double FINEST = 2e-9;

  /** B only scales the tolerance, so half of its true value will do. */
  private static final double DENOMINATOR_ERROR = 0.5;

  /** A round ends once it has all but this share of what it can gain. */
  private static final double ROUND_ERROR = 0.01;

  /** Three or four are usual. */
  private static final int MAX_ROUNDS = 60;

  /** A confidence bound steps this share past where its line meets zero, to land beyond it. */
  private static final double OVERSTEP = 0.02;

  private static final int MAX_RESAMPLINGS = 8;

  private final double[] shares;
  private final double[] numerators;
  private final double[] denominators;
  private final double today;
  private final double unit;

  /** What the rows allow, so that rounding cannot take a recall above 1. */
  private final DoubleSummaryStatistics limits;

  public Ratio(double[] a, double[] b, double[] shares) {
    this.shares = shares;
    Spread ofB = Spread.of(b, shares);
    today = Spread.of(a, shares).mean() / ofB.mean();
    // What is left of a sum that cancels is rounding.
    if (!(ofB.mean() > 1e-12 * ofB.unit()) || Double.isInfinite(today * ofB.highest())) {
      throw new VanishingDenominator(true);
    }
    double[] left = new double[a.length];
    RowLoops.combine(new double[][] {a, b}, new double[] {1, -today}, left);
    Spread ofLeft = Spread.of(left, shares);
    numerators = ofLeft.standardize(left, 0);
    denominators = new Spread(ofB.lowest(), ofB.highest(), 0, ofB.mean()).standardize(b, 0);
    unit = ofLeft.unit() / ofB.mean();
    limits =
        ofB.lowest() < 0
            ? DoubleStream.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                .summaryStatistics()
            : IntStream.range(0, a.length)
                .mapToDouble(i -> a[i] / Math.abs(b[i]))
                .filter(ratio -> !Double.isNaN(ratio))
                .summaryStatistics();
  }

  private double fromStandard(double t) {
    return Math.max(limits.getMin(), Math.min(limits.getMax(), today + unit * t));
  }

  @Override
  public double under(double[] masses) {
    double denominator = RowLoops.weightedSum(denominators, masses);
    return denominator > LEAST_DENOMINATOR
        ? fromStandard(RowLoops.weightedSum(numerators, masses) / denominator)
        : Double.NaN;
  }

  /** A row counts by its part of the denominator. */
  @Override
  public double effectiveRows(double[] masses) {
    double[] parts = Vectors.of(masses.length, i -> masses[i] * Math.abs(denominators[i]));
    return Math.pow(Vectors.sum(parts), 2) / RowLoops.weightedSum(parts, parts);
  }

  @Override
  public IntFunction<Extreme> ends(Shifts shifts, Runnable onSolve) {
    double least = leastDenominator(shifts, onSolve);
    Solves solves = new Solves(shifts, onSolve);
    Payoff pooled = Payoff.of(shifts, numerators, denominators);
    MultiplierSearch search = new MultiplierSearch(shifts.halfWidths);
    double tolerance = Math.max(FINEST, MultiplierSearch.TOLERANCE * least);
    return sign -> {
      search.restart();
      double t = 0;
      for (int round = 0; round < MAX_ROUNDS; round++) {
        double[] factors = {sign, -sign * t};
        Payoff payoff = pooled.times(factors);
        Optimum found =
            search.maximize(
                at -> solves.at(() -> payoff, at),
                candidate -> Vectors.dot(factors, candidate.means),
                Spread.of(excess(sign, t), shares).lowest(),
                (lower, upper) ->
                    upper - lower <= Math.max(tolerance / 2, ROUND_ERROR * Math.abs(upper)));
        double denominator = found.mix().mean(candidate -> candidate.means[1]);
        double ratio = found.mix().mean(candidate -> candidate.means[0]) / denominator;
        double gap = Math.abs(sign * (t - ratio) + Math.max(0, found.proof().bound) / least);
        if (gap <= tolerance / least) {
          return new Extreme(
              fromStandard(ratio),
              unit * gap,
              Extreme.massesOf(shifts, found.mix()),
              resampling -> confidenceBound(shifts, sign, ratio, denominator, found, resampling));
        }
        t = ratio;
      }
      throw new SolverException("the ratio did not settle in " + MAX_ROUNDS + " rounds");
    };
  }

  /** Returns B. */
  private double leastDenominator(Shifts shifts, Runnable onSolve) {
    Extreme lowest =
        new Mean(denominators, shares).roughlyLowest(shifts, onSolve, DENOMINATOR_ERROR);
    double least = lowest.value() - lowest.gap();
    if (least < LEAST_DENOMINATOR) {
      throw new VanishingDenominator(false);
    }
    return least;
  }

  /** Returns each row's a − tb, turned towards an end. */
  private double[] excess(int sign, double t) {
    double[] excess = new double[shares.length];
    RowLoops.combine(
        new double[][] {numerators, denominators}, new double[] {sign, -sign * t}, excess);
    return excess;
  }

  /**
   * Returns a t at which the confidence bound on the mean of a − tb is not above zero, found by
   * secants. If there is none, the rows set no limit.
   */
  private double confidenceBound(
      Shifts shifts, int sign, double ratio, double denominator, Optimum found, Resampling how) {
    double limit = how.isRate() ? Math.max(0, sign) : sign * Double.POSITIVE_INFINITY;
    double largest = Spread.of(denominators, shares).highest();
    DoubleUnaryOperator boundAt =
        t -> {
          // In a rate the worst row that could exist has the largest b, and an a of that or of 0.
          double unseen =
              how.isRate()
                  ? sign * ((limit - today) / unit - t) * largest
                  : Double.NEGATIVE_INFINITY;
          return shifts.resampledBound(excess(sign, t), unseen, found.proof().multipliers, how);
        };
    double t = ratio;
    double bound = boundAt.applyAsDouble(t);
    double slope = denominator;
    for (int step = 0; step < MAX_RESAMPLINGS && bound > 0 && slope > 0; step++) {
      double move = bound / slope + OVERSTEP * Math.max(bound / slope, Math.abs(t - ratio));
      t += sign * move;
      double next = boundAt.applyAsDouble(t);
      slope = (bound - next) / move;
      bound = next;
    }
    return bound > 0 ? limit : sign * Math.min(sign * limit, sign * (today + unit * t));
  }
}
