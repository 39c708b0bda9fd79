package io.isodrl.stress.search;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.stress.search.ExponentialTilt.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The shift of the smallest KL divergence that follows the order and meets the facts.
 *
 * <p>It is w ∝ exp(π(θ·g)), where θ minimizes log Σp·exp(π(θ·g)) + Σh|θ|, and that minimum is minus
 * its divergence. The search is Newton's, damped as Levenberg and Marquardt damp it, since a full
 * step overflows near the edge of what is possible. No step takes the multiplier of a range through
 * zero, where the objective has a kink. It takes five to ten projections, and dozens at an edge.
 */
public final class LeastShift {
  /** Facts that take more are at the very edge. */
  private static final int MAX_STEPS = 500;

  /** A step is taken if it gains this share of what its model promised. */
  private static final double ENOUGH = 0.05;

  /** The damping falls after a step that gains this share. */
  private static final double GOOD = 0.6;

  /** Keeps the system solvable where facts imply each other. */
  private static final double LEAST_DAMPING = 1e-12;

  /** The rounding of the objective, for multipliers of size 1. */
  private static final double ROUNDING = 1e-13;

  public final double radius;

  /** Each row's mass. They sum to 1. */
  public final double[] masses;

  private LeastShift(double radius, double[] masses) {
    this.radius = radius;
    this.masses = masses;
  }

  /** Returns nothing if no shift along the order meets the facts, whatever its size. */
  public static Optional<LeastShift> of(Cells cells, List<Constraint> facts, Runnable onSolve) {
    if (facts.isEmpty()) {
      return Optional.of(new LeastShift(0, cells.rowShares));
    }
    double[] halfWidths = facts.stream().mapToDouble(fact -> fact.halfWidth).toArray();
    ExponentialTilt tilt = new ExponentialTilt(cells, facts);
    Point here = tilt.at(new double[facts.size()]);
    double damping = 1;
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] slope = slope(here, halfWidths);
      double size = Vectors.sumOfSizes(here.multipliers);
      if (Vectors.sumOfSizes(slope) <= Constraint.TOLERANCE) {
        return Optional.of(
            new LeastShift(size == 0 ? 0 : Math.max(0, -here.value), tilt.lastMasses()));
      }
      // A shift that met the facts would have a mean of θ·g from −Σh|θ| up, and none has.
      if (here.highest < -Constraint.TOLERANCE / 2 * size) {
        return Optional.empty();
      }
      double[] move =
          newtonStep(
              here,
              slope,
              halfWidths,
              Math.max(LEAST_DAMPING, damping * Vectors.sumOfSizes(slope)));
      Point there = tilt.at(Vectors.plus(here.multipliers, 1, move));
      onSolve.run();
      double promised = -Vectors.dot(slope, move) - here.curvatureAlong(move) / 2;
      double gained = here.value - there.value;
      // Near the end the gain is lost in rounding, and only the slope still shows progress.
      boolean isFlatter =
          Math.abs(gained) <= ROUNDING * (1 + size)
              && Vectors.sumOfSizes(slope(there, halfWidths)) < Vectors.sumOfSizes(slope);
      boolean isTaken = isFlatter || gained > Math.max(ENOUGH * promised, ROUNDING * (1 + size));
      damping *= !isTaken ? 4 : isFlatter || gained > GOOD * promised ? 0.25 : 1;
      if (isTaken) {
        here = there;
      } else {
        here.stiffen(there);
      }
    }
    return Optional.empty();
  }

  /** Returns the objective's slope in each multiplier, or at a kink the one that leads down. */
  private static double[] slope(Point point, double[] halfWidths) {
    double[] slope = new double[halfWidths.length];
    for (int j = 0; j < slope.length; j++) {
      double mean = point.means[j];
      slope[j] =
          point.multipliers[j] != 0
              ? mean + Math.copySign(halfWidths[j], point.multipliers[j])
              : Math.signum(mean) * Math.max(0, Math.abs(mean) - halfWidths[j]);
    }
    return slope;
  }

  /** A range's multiplier stays at zero unless the step takes it downhill, and stops there. */
  private static double[] newtonStep(
      Point point, double[] slope, double[] halfWidths, double damping) {
    double[] at = point.multipliers;
    int[] free = IntStream.range(0, at.length).toArray();
    double[] move = new double[at.length];
    for (int count = -1; count != free.length; ) {
      count = free.length;
      solve(point, slope, free, damping, move);
      free =
          Arrays.stream(free)
              .filter(j -> halfWidths[j] == 0 || at[j] != 0 || move[j] * slope[j] < 0)
              .toArray();
    }
    int stopped = -1;
    double length = 1;
    for (int j : free) {
      if (halfWidths[j] > 0 && at[j] * (at[j] + length * move[j]) < 0) {
        length = -at[j] / move[j];
        stopped = j;
      }
    }
    double[] shortened = Vectors.times(length, move);
    if (stopped >= 0) {
      shortened[stopped] = -at[stopped];
    }
    return shortened;
  }

  private static void solve(
      Point point, double[] slope, int[] free, double damping, double[] move) {
    DMatrixRMaj matrix = new DMatrixRMaj(free.length, free.length);
    DMatrixRMaj step = new DMatrixRMaj(free.length, 1);
    for (int r = 0; r < free.length; r++) {
      for (int c = 0; c < free.length; c++) {
        matrix.set(r, c, point.curvature[free[r]][free[c]] + (r == c ? damping : 0));
      }
    }
    LinearSolverDense<DMatrixRMaj> system = LinearSolverFactory_DDRM.lu(free.length);
    system.setA(matrix);
    system.solve(new DMatrixRMaj(Sorting.pick(slope, free)), step);
    Arrays.fill(move, 0);
    for (int r = 0; r < free.length; r++) {
      move[free[r]] = -step.get(r);
    }
  }
}
