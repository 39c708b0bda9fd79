package io.isodrl.engine.dual;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Sums;
import io.isodrl.engine.points.Points;
import io.isodrl.solver.SolverException;
import io.isodrl.threads.Workers;
import java.util.function.IntConsumer;

/**
 * For one tilt, finds the pivot at which the responses have mean 1.
 *
 * <p>The mean falls as the pivot rises, and crosses 1 between the smallest and the largest risk.
 * Newton steps are taken inside that bracket. Where the response is so steep that no double is
 * close enough, the responses at the two ends are mixed: the mixture has mean 1 exactly, and by
 * convexity its divergence is at most the same mixture of theirs.
 */
final class MassBalance {
  /** The error allowed in the mean weight, relative to the size of the shift. */
  private static final double MASS_TOLERANCE = 1e-13;

  /** The share of the excess risk that mixing may give up. */
  private static final double MIXING_TOLERANCE = 1e-14;

  /** A change in u, relative to the size of the shift, whose square is lost in rounding. */
  private static final double LINEAR_REACH = 2e-8;

  /** Every other step at least halves the bracket or the step, and 60 halvings exhaust them. */
  private static final int MAX_STEPS = 250;

  /** The {@link Sums}, as shares of the total mass, for the latest weights. */
  final double[] sums = new double[Sums.COUNT];

  /** The latest weights are (1 − mix) times the response at one pivot plus mix times the other. */
  double pivot;

  double otherPivot;
  double mix;
  double excess;

  /** The dual function at the pivot, less the radius term. */
  double dualValue;

  private final double[] lowSums = new double[Sums.COUNT];
  private final double[] highSums = new double[Sums.COUNT];
  private final Workers workers;
  private final IntConsumer sumSlice = this::sumSlice;
  private double[] sliceSums = Buffers.NO_DOUBLES;
  private Points points;
  private Response response;
  private double tilt;

  MassBalance(Workers workers, Points points, Response response) {
    this.workers = workers;
    this.points = points;
    this.response = response;
  }

  void use(Points points, Response response) {
    this.points = points;
    this.response = response;
    tilt = Double.NaN;
  }

  /** Evaluates the response in one pass over the points, unless that was the last pass. */
  void evaluate(double tilt, double pivot) {
    if (tilt == this.tilt && pivot == this.pivot && mix == 0) {
      return;
    }
    this.tilt = tilt;
    this.pivot = pivot;
    int slices = Workers.slices(points.size());
    sliceSums = Buffers.atLeast(sliceSums, slices * Sums.COUNT);
    workers.run(slices, sumSlice);
    for (int s = 0; s < Sums.COUNT; s++) {
      double total = 0;
      for (int slice = 0; slice < slices; slice++) {
        total += sliceSums[slice * Sums.COUNT + s];
      }
      sums[s] = total / points.totalMass();
    }
    adoptSums();
  }

  /**
   * Evaluates the response without a pass if the last weights are so near that the sums change
   * linearly, to within rounding. Each u moves by stretch · u + slide.
   */
  void stepTo(double newTilt, double newPivot) {
    double stretch = (newTilt - tilt) / tilt;
    double slide = newTilt * (pivot - newPivot);
    double low = tilt * (points.min() - pivot);
    double high = tilt * (points.max() - pivot);
    double move = Math.abs(stretch) * Math.max(-low, high) + Math.abs(slide);
    if (!(mix == 0
        && move <= LINEAR_REACH * size()
        && response.isGentle(low - move, high + move))) {
      evaluate(newTilt, newPivot);
      return;
    }
    double penalty = stretch * sums[Sums.SLOPE_UU] + slide * sums[Sums.SLOPE_U];
    sums[Sums.WORK] += penalty + stretch * sums[Sums.WORK] + slide * sums[Sums.GAIN];
    sums[Sums.GAIN] += stretch * sums[Sums.SLOPE_U] + slide * sums[Sums.SLOPE];
    sums[Sums.PENALTY] += penalty;
    tilt = newTilt;
    pivot = newPivot;
    adoptSums();
  }

  private void adoptSums() {
    otherPivot = pivot;
    mix = 0;
    excess = sums[Sums.WORK] / tilt;
    dualValue = dualValue(sums);
  }

  private void sumSlice(int slice) {
    int from = slice * Workers.SLICE;
    response.sum(
        points.risks(),
        points.masses(),
        from,
        Workers.sliceEnd(from, points.size()),
        tilt,
        pivot,
        sliceSums,
        slice * Sums.COUNT);
  }

  boolean isBalanced() {
    return Math.abs(sums[Sums.GAIN]) <= MASS_TOLERANCE * size();
  }

  /** Returns the size of the shift: about the typical |w − 1|, and at most 1. */
  private double size() {
    return Math.min(1, Math.sqrt(sums[Sums.WORK]));
  }

  /** Returns Newton's next pivot for the logarithm of the mean, which is exact for uncapped KL. */
  double newtonPivot() {
    double gain = sums[Sums.GAIN];
    return pivot + (1 + gain) * Math.log1p(gain) / (tilt * sums[Sums.SLOPE]);
  }

  /** Leaves weights of mean 1, starting from a guess at the pivot. */
  void balance(double tilt, double guess) {
    double low = points.min();
    double high = points.max();
    double resolution = Math.ulp(Math.max(Math.abs(low), Math.abs(high))) / 256;
    boolean lowKnown = false;
    boolean highKnown = false;
    double lastStep = Double.POSITIVE_INFINITY;
    double next = guess >= low ? Math.min(high, guess) : low;
    for (int i = 0; i < MAX_STEPS; i++) {
      evaluate(tilt, next);
      if (isBalanced()) {
        return;
      }
      boolean heavy = sums[Sums.GAIN] > 0;
      low = heavy ? pivot : low;
      high = heavy ? high : pivot;
      assert low <= high;
      lowKnown |= heavy;
      highKnown |= !heavy;
      System.arraycopy(sums, 0, heavy ? lowSums : highSums, 0, Sums.COUNT);
      boolean exhausted = high - low <= resolution || high <= Math.nextUp(low);
      if (lowKnown && highKnown && (exhausted || mixingIsHarmless(high - low))) {
        mix(low, high);
        return;
      }
      next = newtonPivot();
      if (next == pivot) {
        next = heavy ? Math.nextUp(pivot) : Math.nextDown(pivot);
      }
      double step = Math.abs(next - pivot);
      if (exhausted) {
        next = heavy ? high : low;
      } else if (next > low && next < high && step <= lastStep / 2) {
        lastStep = step;
      } else if (lowKnown && highKnown) {
        next = low + (high - low) / 2;
        lastStep = high - low;
      } else {
        next = heavy ? high : low;
        lastStep = Double.POSITIVE_INFINITY;
      }
    }
    throw new SolverException("the weights could not be balanced to mean 1");
  }

  private boolean mixingIsHarmless(double width) {
    double loss = width * Math.min(lowSums[Sums.GAIN], -highSums[Sums.GAIN]);
    return loss * tilt <= MIXING_TOLERANCE * Math.min(lowSums[Sums.WORK], highSums[Sums.WORK]);
  }

  /**
   * The end that is nearer to balance becomes the pivot, so that a tiny mix keeps its digits. It
   * also gives the dual value: the far end's is a difference of sums that may be enormous.
   */
  private void mix(double low, double high) {
    boolean lowIsNearer = lowSums[Sums.GAIN] < -highSums[Sums.GAIN];
    double[] near = lowIsNearer ? lowSums : highSums;
    double[] far = lowIsNearer ? highSums : lowSums;
    pivot = lowIsNearer ? low : high;
    otherPivot = lowIsNearer ? high : low;
    mix = near[Sums.GAIN] / (near[Sums.GAIN] - far[Sums.GAIN]);
    for (int s = 0; s < Sums.COUNT; s++) {
      sums[s] = (1 - mix) * near[s] + mix * far[s];
    }
    excess = sums[Sums.WORK] / tilt + mix * far[Sums.GAIN] * (otherPivot - pivot);
    dualValue = dualValue(near);
  }

  private double dualValue(double[] at) {
    return (at[Sums.WORK] - at[Sums.PENALTY]) / tilt;
  }
}
