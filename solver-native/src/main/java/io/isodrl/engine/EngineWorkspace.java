package io.isodrl.engine;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.dual.DualSolver;
import io.isodrl.engine.dual.Shift;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.OutputScratch;
import io.isodrl.engine.points.Points;
import io.isodrl.shared.Workers;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * One of each stage, used again and again.
 *
 * <p>Input is checked without making a {@link Sample} or an {@link Order}. If a check fails, their
 * factories are called to say why.
 */
final class EngineWorkspace implements Workspace {
  private final Points points;
  private final OutputScratch scratch = new OutputScratch();
  private final Planner planner;
  private final DualSolver dual;
  private boolean loaded;
  private @Nullable Fit fit;
  private @Nullable Shift shift;
  private double[] risks = Buffers.NO_DOUBLES;
  private double @Nullable [] masses;

  EngineWorkspace(Kernels kernels, Workers workers) {
    points = new Points(kernels, workers);
    planner = new Planner(kernels, workers);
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
    if (!shaped || !points.tryLoad(risks, masses, risks.length)) {
      points.load(masses == null ? Sample.of(risks) : Sample.of(risks, masses));
    }
    loaded = true;
    return this;
  }

  @Override
  public Workspace project(Order order) {
    forgetProjection();
    require(loaded, "load");
    order.requireSize(risks.length);
    fit = planner.plan(order).project(points);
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
    fit = planner.byScore(scores, false).project(points);
    return this;
  }

  private void forgetProjection() {
    fit = null;
    shift = null;
  }

  @Override
  public void values(double[] values) {
    Fit projection = projected();
    checkOutput("values", values);
    projection.values(values, scratch);
  }

  @Override
  public double worstCaseRisk(UncertaintySet set) {
    shift = null;
    Fit projection = projected();
    shift = dual.solve(projection.levels(), set);
    return projection.toRisk(projection.levels().mean() + shift.excess());
  }

  @Override
  public double excessRisk() {
    Shift worst = solved();
    return projected().toDifference(worst.excess());
  }

  @Override
  public double dualityGap() {
    Shift worst = solved();
    return projected().toDifference(worst.gap());
  }

  @Override
  public void weights(double[] weights) {
    Shift worst = solved();
    checkOutput("weights", weights);
    projected().spread(worst, weights, scratch);
  }

  private Fit projected() {
    require(fit != null, "project");
    return requireNonNull(fit);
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
    if (out == risks || out == masses || projected().reads(out)) {
      throw new IllegalArgumentException(name + " is an input array; pass an array of its own");
    }
  }

  private static void require(boolean done, String step) {
    if (!done) {
      throw new IllegalStateException("call " + step + " first");
    }
  }
}
