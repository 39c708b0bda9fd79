package io.isodrl.engine;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.data.Workers;
import io.isodrl.engine.dual.DualSolver;
import io.isodrl.engine.dual.Shift;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * One fit and one dual solver, used again and again.
 *
 * <p>Input is checked without making a {@link Sample} or an {@link Order}. If a check fails, their
 * factories are called to say why.
 */
final class EngineWorkspace implements Workspace {
  private final Fit fit;
  private final Fit.Scratch scratch = new Fit.Scratch();
  private final Projector projector;
  private final DualSolver dual;
  private boolean loaded;
  private boolean projected;
  private @Nullable Shift shift;
  private double[] risks = Buffers.NO_DOUBLES;
  private double @Nullable [] masses;
  private double @Nullable [] scores;

  EngineWorkspace(Kernels kernels, Workers workers) {
    fit = new Fit(kernels, workers);
    projector = new Projector(kernels, workers, fit);
    dual = new DualSolver(kernels, workers);
  }

  @Override
  public Workspace load(double[] risks) {
    return check(risks, null);
  }

  @Override
  public Workspace load(double[] risks, double[] masses) {
    return check(risks, requireNonNull(masses, "masses"));
  }

  private Workspace check(double[] risks, double @Nullable [] masses) {
    loaded = false;
    forgetProjection();
    this.risks = requireNonNull(risks, "risks");
    this.masses = masses;
    boolean shaped = risks.length > 0 && (masses == null || masses.length == risks.length);
    if (!shaped || !fit.tryLoad(risks, masses)) {
      fit.load(masses == null ? Sample.of(risks) : Sample.of(risks, masses));
    }
    loaded = true;
    return this;
  }

  @Override
  public Workspace project(Order order) {
    forgetProjection();
    require(loaded, "load");
    scores = order instanceof Order.ByScore byScore ? byScore.scores() : null;
    projector.project(order);
    projected = true;
    return this;
  }

  @Override
  public Workspace projectByScore(double[] scores) {
    forgetProjection();
    require(loaded, "load");
    boolean valid = scores.length == risks.length;
    for (int i = 0; i < scores.length && valid; i++) {
      valid = !Double.isNaN(scores[i]);
    }
    if (!valid) {
      return project(Order.byScore(scores));
    }
    this.scores = scores;
    projector.projectByScore(scores, 1);
    projected = true;
    return this;
  }

  private void forgetProjection() {
    projected = false;
    shift = null;
  }

  @Override
  public void values(double[] values) {
    require(projected, "project");
    checkOutput("values", values);
    fit.values(values, scratch);
  }

  @Override
  public double worstCaseRisk(UncertaintySet set) {
    shift = null;
    require(projected, "project");
    shift = dual.solve(fit.levelPoints(), set);
    return fit.toRisk(fit.levelPoints().mean() + shift.excess());
  }

  @Override
  public double excessRisk() {
    return fit.toDifference(solved().excess());
  }

  @Override
  public double dualityGap() {
    return fit.toDifference(solved().gap());
  }

  @Override
  public void weights(double[] weights) {
    Shift worst = solved();
    checkOutput("weights", weights);
    fit.weights(worst, weights, scratch);
  }

  private Shift solved() {
    require(shift != null, "worstCaseRisk");
    return requireNonNull(shift);
  }

  private void checkOutput(String name, double[] out) {
    if (out.length != risks.length) {
      throw new IllegalArgumentException(
          name + " has length " + out.length + " but risks has length " + risks.length);
    }
    if (out == risks || out == masses || out == scores) {
      throw new IllegalArgumentException(name + " is an input array; pass an array of its own");
    }
  }

  private static void require(boolean done, String step) {
    if (!done) {
      throw new IllegalStateException("call " + step + " first");
    }
  }
}
