package io.isodrl.conformal;

import static java.util.Objects.requireNonNull;

import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Chooses thresholds whose miss rate stays under α for every shift in a set that follows an order.
 *
 * <p>The order is prepared once, so one calibrator serves many models' scores on the same rows.
 */
public final class RobustCalibrator {
  /** A worst case that meets its limit exactly may be reported a few roundings above it. */
  private static final double ROUNDING = 1e-13;

  private final Solver solver;
  private final Order order;
  private final PreparedOrder prepared;
  private final UncertaintySet set;

  private RobustCalibrator(Solver solver, Order order, UncertaintySet set) {
    this.solver = solver;
    this.order = order;
    this.prepared = solver.prepare(order);
    this.set = requireNonNull(set, "set");
  }

  /** Returns a calibrator for the rows that {@code order} describes. */
  public static RobustCalibrator of(Solver solver, Order order, UncertaintySet set) {
    return new RobustCalibrator(solver, order, set);
  }

  /**
   * Returns the smallest score whose worst-case miss rate is at most ((n + 1)α − 1) / n, by log₂ n
   * solves. With no shift this is {@link SplitConformal}. The threshold has a warning if it is
   * infinite, for too few rows, or is the largest score.
   *
   * @throws IllegalArgumentException if {@code scores} holds NaN or does not fit the order, or
   *     {@code alpha} is not strictly between 0 and 1
   */
  public Threshold search(double[] scores, double alpha) {
    check(scores, alpha);
    int size = scores.length;
    double allowed = SplitConformal.allowedMisses(size, alpha);
    if (allowed < 0) {
      return SplitConformal.tooFew(size, alpha);
    }
    double value = search(scores, limit -> misses(scores, limit), allowed / size).value();
    return flagLargest(value, scores, SplitConformal.threshold(scores, alpha).value());
  }

  /**
   * Returns the smallest candidate at which the worst-case mean of any family of risks is at most
   * {@code level}. No risk may rise as the parameter grows. The threshold has a warning if it is
   * infinite, because no candidate will do, or is the largest candidate. No allowance is made for
   * sampling error.
   *
   * @param candidates the parameters to choose from, in any order
   * @param risks gives the risk of each row at a parameter
   * @param level the highest worst-case risk allowed
   * @throws IllegalArgumentException if there is no candidate, one or the level is NaN, or the
   *     risks are not finite or do not fit the order
   */
  public Threshold search(double[] candidates, DoubleFunction<double[]> risks, double level) {
    Checks.requireNumbers("candidates", candidates);
    if (Double.isNaN(level)) {
      throw new IllegalArgumentException("level is NaN; it must be a number");
    }
    double[] sorted = candidates.clone();
    Arrays.sort(sorted);
    double limit = level + ROUNDING * Math.abs(level);
    int first =
        Bisection.first(
            sorted.length, k -> worstCase(Sample.of(risks.apply(sorted[k]))).risk() <= limit);
    if (first == sorted.length) {
      return new Threshold(
          Double.POSITIVE_INFINITY, "no candidate keeps the worst-case risk within " + level);
    }
    boolean isShifted = first > 0 && Sample.of(risks.apply(sorted[first - 1])).meanRisk() <= limit;
    return flagLargest(sorted[first], sorted, sorted[isShifted ? first - 1 : first]);
  }

  /**
   * Measures the excess Δ of split conformal's misses on a second sample, and returns split
   * conformal at α − Δ. It takes one solve and is usually wider than {@link #search}. The threshold
   * has a warning if it is infinite or is the largest score.
   *
   * @param calibration the scores that the threshold is chosen from
   * @param scores the scores of other rows: those that the order describes
   * @param alpha the miss rate allowed
   * @throws IllegalArgumentException if an array is empty or holds NaN, {@code scores} does not fit
   *     the order, or {@code alpha} is not strictly between 0 and 1
   */
  public Threshold oneStep(double[] calibration, double[] scores, double alpha) {
    check(scores, alpha);
    return spendExcess(calibration, limit -> Sample.of(misses(scores, limit)), alpha);
  }

  /**
   * As {@link #oneStep(double[], double[], double)} for one sample that the order describes whole.
   * The rows that {@code calibrates} accepts give the threshold, and the others measure Δ.
   *
   * @throws IllegalArgumentException also if either part is empty
   */
  public Threshold oneStep(double[] scores, IntPredicate calibrates, double alpha) {
    check(scores, alpha);
    double[] masses =
        IntStream.range(0, scores.length).mapToDouble(i -> calibrates.test(i) ? 0 : 1).toArray();
    double[] calibration =
        IntStream.range(0, scores.length)
            .filter(i -> masses[i] == 0)
            .mapToDouble(i -> scores[i])
            .toArray();
    if (calibration.length == 0 || calibration.length == scores.length) {
      throw new IllegalArgumentException("the one-step rule needs a row in each of its two parts");
    }
    return spendExcess(calibration, limit -> Sample.of(misses(scores, limit), masses), alpha);
  }

  private Threshold spendExcess(double[] calibration, DoubleFunction<Sample> misses, double alpha) {
    Threshold plain = SplitConformal.threshold(calibration, alpha);
    if (plain.value() == Double.POSITIVE_INFINITY) {
      return plain;
    }
    double excess = worstCase(misses.apply(plain.value())).excessRisk();
    if (excess >= alpha) {
      return new Threshold(
          Double.POSITIVE_INFINITY,
          "the shift can add " + (float) excess + " to the miss rate, which uses up all of alpha");
    }
    Threshold shifted = SplitConformal.threshold(calibration, alpha - excess);
    return shifted.value() == Double.POSITIVE_INFINITY
        ? shifted
        : flagLargest(shifted.value(), calibration, plain.value());
  }

  private void check(double[] scores, double alpha) {
    Checks.requireAlpha(alpha);
    Checks.requireNumbers("scores", scores);
    order.requireSize(scores.length);
  }

  private WorstCase worstCase(Sample risks) {
    return solver.worstCase(prepared.projectLazily(risks), set);
  }

  private static double[] misses(double[] scores, double limit) {
    return Arrays.stream(scores).map(score -> score > limit ? 1 : 0).toArray();
  }

  /** Blames the shift only if a lower value would have done without it. */
  private static Threshold flagLargest(double value, double[] seen, double unshifted) {
    if (value < Arrays.stream(seen).max().orElseThrow()) {
      return new Threshold(value, null);
    }
    return new Threshold(
        value,
        "the threshold is the largest value seen, "
            + (unshifted < value
                ? "so the data cannot support this much shift; more rows or a smaller set would"
                : "and rests on that alone; more rows would steady it"));
  }
}
