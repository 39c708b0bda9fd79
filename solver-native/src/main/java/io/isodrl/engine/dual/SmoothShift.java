package io.isodrl.engine.dual;

import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.Response;
import io.isodrl.engine.points.Points;
import io.isodrl.solver.SolverException;

/**
 * The worst case in a smooth divergence ball whose radius binds, by Newton's method on the dual.
 *
 * <p>With the mass balanced, the divergence grows with the tilt 1/λ. Newton steps on the logarithms
 * of both, inside a bracket, bring it to just under the radius. So the answer is always feasible,
 * and the dual function at the same variables bounds the optimum from above. Each step costs a few
 * passes over the points.
 */
final class SmoothShift implements Shift {
  /** The duality gap aimed for, as a share of the excess risk. */
  private static final double TOLERANCE = 1e-12;

  /** The gap that is still an answer when rounding stops progress, as a share of the range. */
  private static final double LAST_RESORT = 2e-11;

  /** From a good start, one or two steps in both variables at once do; give up after these. */
  private static final int JOINT_STEPS = 5;

  private static final int MAX_STEPS = 300;

  /** Keeps tilt · (risk − pivot), and its products with weights, within a double. */
  private static final double MAX_U = 1e200;

  private final MassBalance balance;
  private Response response;
  private double radius;
  private double scale;
  private double tilt;
  private double pivot;
  private double otherPivot;
  private double mix;
  private double excess;
  private double gap;

  SmoothShift(Workers workers, Points points, Response response) {
    this.balance = new MassBalance(workers, points, response);
    this.response = response;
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
    return search(points, Math.min(first, 8 / (points.max() - points.min())), mean);
  }

  /** Solves the last ball again for points that are very like the last ones. */
  SmoothShift refine(Points points, double startTilt, double startPivot) {
    balance.use(points, response);
    gap = Double.POSITIVE_INFINITY;
    double nextTilt = startTilt;
    double nextPivot = startPivot;
    for (int i = 0; i < JOINT_STEPS; i++) {
      balance.stepTo(nextTilt, nextPivot);
      double gain = balance.sums[Response.GAIN];
      double balanced =
          balance.sums[Response.PENALTY]
              - gain * (balance.sums[Response.SLOPE_U] - gain / 2) / balance.sums[Response.SLOPE];
      double step = newtonStep(balanced, nextTilt);
      if ((balance.isBalanced() && record(nextTilt))
          || !(Math.abs(step) < 0.5 && Math.abs(gain) < 0.5)) {
        break;
      }
      nextPivot = balance.newtonPivot() + pivotDrift(nextTilt, step);
      nextTilt *= Math.exp(step);
    }
    return search(points, nextTilt, nextPivot);
  }

  private void begin(Points points, Response response, double radius, double scale) {
    this.response = response;
    this.radius = radius / scale;
    this.scale = scale;
    balance.use(points, response);
    gap = Double.POSITIVE_INFINITY;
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
        return this;
      }
      double divergence = balance.sums[Response.PENALTY];
      boolean inside = divergence <= radius;
      low = inside ? trial : low;
      high = inside ? high : trial;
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
    if (!(gap <= LAST_RESORT * range)) {
      throw new SolverException(
          "the dual did not converge: its gap is " + gap / range + " of the risks' range");
    }
    return this;
  }

  /** Keeps the balanced weights if they are the best feasible ones, and says if they will do. */
  private boolean record(double trial) {
    // A gap below zero shows rounding of at least that size, so it must not pass for a closed one.
    double newGap = Math.abs(radius / trial + balance.dualValue - balance.excess);
    if (balance.sums[Response.PENALTY] <= radius && newGap <= gap) {
      tilt = trial;
      pivot = balance.pivot;
      otherPivot = balance.otherPivot;
      mix = balance.mix;
      excess = Math.max(0, balance.excess);
      gap = newGap;
    }
    return gap <= TOLERANCE * excess;
  }

  /** Returns the step in log tilt towards the middle of the divergences that are good enough. */
  private double newtonStep(double divergence, double trial) {
    double[] sums = balance.sums;
    double growth =
        sums[Response.SLOPE_UU]
            - sums[Response.SLOPE_U] / sums[Response.SLOPE] * sums[Response.SLOPE_U];
    double target = radius - Math.min(radius, TOLERANCE * balance.excess * trial) / 2;
    return Math.log(target / divergence) * divergence / growth;
  }

  /** Returns how far the balanced pivot moves with a step in log tilt, to first order. */
  private double pivotDrift(double trial, double step) {
    double drift =
        -balance.sums[Response.SLOPE_U]
            / (trial * balance.sums[Response.SLOPE])
            * Math.expm1(-step);
    return Double.isFinite(drift) ? drift : 0;
  }

  double tilt() {
    return tilt;
  }

  @Override
  public double weightAt(double risk) {
    double weight = response.weight(tilt * (risk - pivot));
    return mix == 0
        ? weight
        : Math.min(
            response.cap(), (1 - mix) * weight + mix * response.weight(tilt * (risk - otherPivot)));
  }

  @Override
  public double excess() {
    return excess;
  }

  @Override
  public double gap() {
    return gap;
  }

  @Override
  public double radiusMultiplier() {
    return 1 / (scale * tilt);
  }

  @Override
  public double pivot() {
    return pivot;
  }
}
