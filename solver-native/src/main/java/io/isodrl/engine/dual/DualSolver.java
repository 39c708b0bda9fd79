package io.isodrl.engine.dual;

import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.kernel.PowerResponse;
import io.isodrl.engine.kernel.Response;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.points.Units;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.UncertaintySet;
import org.jspecify.annotations.Nullable;

/** Sends an uncertainty set to its closed form or to Newton's method. */
public final class DualSolver {
  /** From this many points on, starting from their histogram saves more passes than it costs. */
  private static final int MIN_SUMMARISED = 16 * Histogram.BINS;

  private final Kernels kernels;
  private final Workers workers;
  private final StepShift step = new StepShift();
  private final PowerResponse powerResponse;
  private final NumericResponse numericResponse = new NumericResponse();
  private final SmoothShift smooth;
  private @Nullable Histogram histogram;

  public DualSolver(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    powerResponse = new PowerResponse(kernels);
    smooth = new SmoothShift(workers, new Points(kernels, workers), powerResponse);
  }

  /** Returns the worst case, which holds until the next call. */
  public Shift solve(Points points, UncertaintySet set) {
    if (set.cap() == 1 || points.isConstant()) {
      return step.stay(points.max(), 0);
    }
    if (set instanceof UncertaintySet.Bounds bounds) {
      return bounds.lower() == 1
          ? step.stay(points.max(), 0)
          : step.fill(points, bounds.lower(), set.cap());
    }
    if (!(set instanceof UncertaintySet.Ball ball)) {
      throw new SolverException("this engine does not know the set " + set);
    }
    if (ball.radius() == 0) {
      return step.stay(points.mean(), Double.POSITIVE_INFINITY);
    }
    if (ball.divergence().equals(Divergence.totalVariation())) {
      return step.move(points, ball.radius(), ball.cap());
    }
    return solveSmooth(points, ball);
  }

  private Shift solveSmooth(Points points, UncertaintySet.Ball ball) {
    Divergence divergence = ball.divergence();
    // Mean 1 keeps every weight under half of this, so it only tames the trials along the way.
    double cap = Math.min(ball.cap(), 2 * points.totalMass() / points.minMass());
    Response response =
        Double.isNaN(divergence.power())
            ? numericResponse.set(divergence, cap)
            : powerResponse.set(divergence.power(), cap);
    double scale = divergence.secondDerivative(1);
    if (!solveFromHistogram(points, ball, response, scale)) {
      if (saturates(points, ball, response, scale)) {
        return step;
      }
      smooth.solve(points, response, ball.radius(), scale);
    }
    if (response.cap() < cap && smooth.weightAt(points.max()) >= response.cap()) {
      throw new SolverException(
          "the worst case needs weights above " + response.cap() + "; set a cap");
    }
    return smooth;
  }

  private boolean solveFromHistogram(
      Points points, UncertaintySet.Ball ball, Response response, double scale) {
    if (points.size() < MIN_SUMMARISED) {
      return false;
    }
    if (histogram == null) {
      histogram = new Histogram(kernels, workers);
    }
    histogram.count(points);
    if (saturates(histogram.asMeans(), ball, response, scale)) {
      return false;
    }
    Points pairs = histogram.asPairs();
    smooth.solve(pairs, response, ball.radius(), scale);
    Units units = pairs.units();
    smooth.refine(points, smooth.tilt() / units.toDifference(1), units.toRisk(smooth.pivot()));
    return true;
  }

  /** Fills the highest risks to the cap, and returns whether that lies in the ball. */
  private boolean saturates(
      Points points, UncertaintySet.Ball ball, Response response, double scale) {
    return step.fill(points, 0, ball.cap()).divergence(response) * scale <= ball.radius();
  }
}
