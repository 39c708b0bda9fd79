package io.isodrl.engine.dual;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.points.Units;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.threads.Workers;
import org.jspecify.annotations.Nullable;

/** Sends an uncertainty set to its closed form or to Newton's method. */
public final class DualSolver {
  /** From this many points on, starting from their histogram saves more passes than it costs. */
  private static final int MIN_SUMMARISED = 16 * Histogram.BINS;

  /** A floor below this moves no risk by as much as a rounding. */
  private static final double NEGLIGIBLE = 1e-17;

  private final Kernels kernels;
  private final Workers workers;
  private final ClosedForms step = new ClosedForms();
  private final PowerResponse powerResponse;
  private final NumericResponse numericResponse = new NumericResponse();
  private final TiltSearch smooth;
  private @Nullable Histogram histogram;

  public DualSolver(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    powerResponse = new PowerResponse(kernels);
    smooth = new TiltSearch(workers, new Points(kernels, workers), powerResponse);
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
    SmoothShift shift = solveFromHistogram(points, ball, response, scale);
    if (shift == null) {
      if (saturates(points, ball, response, scale)) {
        return step.last();
      }
      shift = smooth.solve(points, response, ball.radius(), scale);
    }
    if (response.cap() < cap && shift.weightAt(points.max()) >= response.cap()) {
      throw new SolverException(
          "the worst case needs weights above " + response.cap() + "; set a cap");
    }
    return allowForFloor(points, shift);
  }

  /**
   * The search's certificate is for weights no lower than the response's floor. Without that limit
   * a point at the floor could add up to floor · (pivot − risk) to the dual function, so the gap
   * must too. Only for very negative powers is that more than a rounding.
   */
  private static Shift allowForFloor(Points points, SmoothShift shift) {
    Response response = shift.response;
    double floor = response.floor();
    if (floor < NEGLIGIBLE || response.weight(shift.tilt * (points.min() - shift.pivot)) > floor) {
      return shift;
    }
    for (int i = 0; i < points.size(); i++) {
      double shortfall = shift.pivot - points.risks()[i];
      if (response.weight(-shift.tilt * shortfall) <= floor) {
        shift.gap += points.mass(i) / points.totalMass() * floor * shortfall;
      }
    }
    if (!(shift.gap <= TiltSearch.LAST_RESORT * (points.max() - points.min()))) {
      throw new SolverException(
          "the worst case needs weights below "
              + floor
              + ", whose divergence is beyond double precision; use a smaller radius or a power"
              + " nearer to 0");
    }
    return shift;
  }

  /** Returns null if there are few points, or the radius may not bind. */
  private @Nullable SmoothShift solveFromHistogram(
      Points points, UncertaintySet.Ball ball, Response response, double scale) {
    if (points.size() < MIN_SUMMARISED) {
      return null;
    }
    if (histogram == null) {
      histogram = new Histogram(kernels, workers);
    }
    histogram.count(points);
    if (saturates(histogram.asMeans(), ball, response, scale)) {
      return null;
    }
    Points pairs = histogram.asPairs();
    SmoothShift rough = smooth.solve(pairs, response, ball.radius(), scale);
    Units units = pairs.units();
    return smooth.refine(points, rough.tilt / units.toDifference(1), units.toRisk(rough.pivot));
  }

  /** Fills the highest risks to the cap, and returns whether that lies in the ball. */
  private boolean saturates(
      Points points, UncertaintySet.Ball ball, Response response, double scale) {
    step.fill(points, 0, ball.cap());
    return step.divergence(response) * scale <= ball.radius();
  }
}
