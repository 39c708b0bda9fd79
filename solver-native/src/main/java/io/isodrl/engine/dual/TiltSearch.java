package io.isodrl.engine.dual;

import io.isodrl.engine.kernel.Sums;
import io.isodrl.engine.points.Points;
import io.isodrl.solver.SolverException;
import io.isodrl.threads.Workers;

/**
 * The worst case in a smooth divergence ball whose radius binds, by Newton's method on the dual.
 *
 * <p><b>Definitions.</b> The problem is to maximise the excess Σp(w − 1)r over weights with Σpw = 1
 * and Σp f(w) ≤ ρ. With multipliers ν, the <em>pivot</em>, and λ, whose inverse is the
 * <em>tilt</em>, the dual function is λρ + Σp max[(w − 1)(r − ν) − λf(w)], and each maximum is
 * attained by the {@link Response} (Ben-Tal and others, Management Science 59, 2013). For any λ ≥ 0
 * and ν it is at least the optimum. {@link MassBalance} finds, for a tilt, the pivot at which the
 * responses have mean 1. Their divergence D then grows with the tilt, and the dual function exceeds
 * their excess by λ(ρ − D).
 *
 * <p><b>Invariant.</b> D ≤ ρ at the low end of a bracket on the tilt, and D &gt; ρ at the high end.
 * Only weights from the low side are recorded. So the answer is feasible at every moment, and its
 * <em>gap</em> to the dual function bounds its error.
 *
 * <p><b>Why it ends.</b> Newton's step is taken on log D against log tilt, which is nearly a line.
 * It is refused if it leaves the bracket or is not half of the step before, and then the bracket is
 * halved. While an end is missing, the steps double. The search stops when the gap is a tiny share
 * of the excess, or no double is left in the bracket; if the gap is not negligible then, it throws.
 *
 * <p><b>Cost.</b> About ten passes over the points from a cold start, and one or two from the
 * solution for their {@link Histogram}.
 */
final class TiltSearch {
  /** The duality gap aimed for, as a share of the excess risk. */
  private static final double TOLERANCE = 1e-12;

  /** The gap that is still an answer when rounding stops progress, as a share of the range. */
  static final double LAST_RESORT = 2e-11;

  /** Steps in both variables at once need a fair start; after so many, the search takes over. */
  private static final int JOINT_STEPS = 7;

  private static final int MAX_STEPS = 300;

  /** Keeps tilt · (risk − pivot), and its products with weights, within a double. */
  private static final double MAX_U = 1e200;

  private final MassBalance balance;
  private final SmoothShift best;
  private double radius;

  TiltSearch(Workers workers, Points points, Response response) {
    balance = new MassBalance(workers, points, response);
    best = new SmoothShift(response);
  }

  /** Solves for the ball of a divergence that is {@code scale} times the response's f. */
  SmoothShift solve(Points points, Response response, double radius, double scale) {
    begin(points, response, radius, scale);
    double mean = points.mean();
    double variance = 0;
    for (int i = 0; i < points.size(); i++) {
      double deviation = points.risks()[i] - mean;
      variance += points.mass(i) / points.totalMass() * deviation * deviation;
    }
    // The tilt of a small radius, unless that would send the largest weight far out.
    double first = Math.sqrt(2 * this.radius) / Math.sqrt(variance);
    double tilt = Math.min(first, 8 / (points.max() - points.min()));
    return refine(points, tilt, mean + tilt * variance / 2);
  }

  /** Solves the last ball from a guess, by steps in both variables while those stay small. */
  SmoothShift refine(Points points, double startTilt, double startPivot) {
    balance.use(points, best.response);
    best.gap = Double.POSITIVE_INFINITY;
    double nextTilt = startTilt;
    double nextPivot = startPivot;
    for (int i = 0; i < JOINT_STEPS; i++) {
      balance.stepTo(nextTilt, nextPivot);
      double gain = balance.sums[Sums.GAIN];
      double balanced =
          balance.sums[Sums.PENALTY]
              - gain * (balance.sums[Sums.SLOPE_U] - gain / 2) / balance.sums[Sums.SLOPE];
      double step = newtonStep(balanced, nextTilt);
      if (balance.isBalanced() && record(nextTilt)) {
        return best;
      }
      if (!(Math.abs(step) < 0.5 && Math.abs(gain) < 0.5)) {
        break;
      }
      nextPivot = balance.newtonPivot() + pivotDrift(nextTilt, step);
      nextTilt *= Math.exp(step);
    }
    return search(points, nextTilt, nextPivot);
  }

  private void begin(Points points, Response response, double radius, double scale) {
    best.response = response;
    this.radius = radius / scale;
    best.scale = scale;
    balance.use(points, response);
    best.gap = Double.POSITIVE_INFINITY;
  }

  private SmoothShift search(Points points, double startTilt, double startPivot) {
    double range = points.max() - points.min();
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double trial = startTilt;
    double guess = startPivot;
    double reach = 2;
    double lastStep = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MAX_STEPS && trial > low && trial < high; i++) {
      balance.balance(trial, guess);
      if (record(trial)) {
        return best;
      }
      double divergence = balance.sums[Sums.PENALTY];
      boolean inside = divergence <= radius;
      low = inside ? trial : low;
      high = inside ? high : trial;
      assert low < high;
      double step = newtonStep(divergence, trial);
      if (low > 0 && high < Double.POSITIVE_INFINITY) {
        double width = Math.log(high / low);
        double next = trial * Math.exp(step);
        boolean converging = next > low && next < high && Math.abs(step) <= lastStep / 2;
        lastStep = converging ? Math.abs(step) : width;
        step = converging ? step : (inside ? width : -width) / 2;
      } else if (!(Math.abs(step) < reach && Math.abs(step) > 0x1p-51 && (step > 0) == inside)) {
        step = inside ? reach : -reach;
        reach = Math.min(2 * reach, 32);
      }
      guess = balance.pivot + pivotDrift(trial, step);
      trial = Math.min(trial * Math.exp(step), MAX_U / range);
    }
    if (!(best.gap <= LAST_RESORT * range)) {
      throw new SolverException(
          "the dual did not converge: its gap is " + best.gap / range + " of the risks' range");
    }
    return best;
  }

  /** Keeps the balanced weights if they are the best feasible ones, and says if they will do. */
  private boolean record(double trial) {
    // A gap below zero shows rounding of at least that size, so it must not pass for a closed one.
    double newGap = Math.abs(radius / trial + balance.dualValue - balance.excess);
    if (balance.sums[Sums.PENALTY] <= radius && newGap <= best.gap) {
      best.tilt = trial;
      best.pivot = balance.pivot;
      best.otherPivot = balance.otherPivot;
      best.mix = balance.mix;
      best.excess = Math.max(0, balance.excess);
      best.gap = newGap;
    }
    return best.gap <= TOLERANCE * best.excess;
  }

  /** Returns the step in log tilt towards the middle of the divergences that are good enough. */
  private double newtonStep(double divergence, double trial) {
    double[] sums = balance.sums;
    double growth =
        sums[Sums.SLOPE_UU] - sums[Sums.SLOPE_U] / sums[Sums.SLOPE] * sums[Sums.SLOPE_U];
    double target = radius - Math.min(radius, TOLERANCE * balance.excess * trial) / 2;
    return Math.log(target / divergence) * divergence / growth;
  }

  /** Returns how far the balanced pivot moves with a step in log tilt, to first order. */
  private double pivotDrift(double trial, double step) {
    double drift =
        -balance.sums[Sums.SLOPE_U] / (trial * balance.sums[Sums.SLOPE]) * Math.expm1(-step);
    return Double.isFinite(drift) ? drift : 0;
  }
}
