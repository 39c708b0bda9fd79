package io.isodrl.engine;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.dual.DualSolver;
import io.isodrl.engine.dual.Shift;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.OutputScratch;
import io.isodrl.engine.points.Points;
import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Sample;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Workspace;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One of each stage, used again and again.
 *
 * <p>Input is checked without making a {@link Sample} or an {@link Order}. If a check fails, their
 * factories or the interface's own methods are called to say why.
 *
 * <p>The stages read arrays from their start, so a range that starts there is borrowed, and any
 * other is copied.
 */
final class EngineWorkspace implements Workspace {
  private final Kernels kernels;
  private final Workers workers;
  private final Points points;
  private final OutputScratch scratch = new OutputScratch();
  private final Planner planner;
  private final DualSolver dual;
  private final RangeBuffer riskRange = new RangeBuffer();
  private final RangeBuffer massRange = new RangeBuffer();
  private final RangeBuffer scoreRange = new RangeBuffer();
  private double[] output = Buffers.NO_DOUBLES;
  private boolean loaded;
  private @Nullable Fit fit;

  /** What the last worst case needed of the fit. */
  private @Nullable Fit enough;

  private @Nullable Shift shift;
  private double[] risks = Buffers.NO_DOUBLES;
  private double @Nullable [] masses;

  EngineWorkspace(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    points = new Points(kernels, workers);
    planner = new Planner(kernels, workers);
    dual = new DualSolver(kernels, workers);
  }

  @Override
  public Workspace load(double[] risks) {
    forgetProblem();
    return tryLoad(requireNonNull(risks, "risks"), null, risks.length)
        ? this
        : load(Sample.of(risks));
  }

  @Override
  public Workspace load(double[] risks, double[] masses) {
    forgetProblem();
    return requireNonNull(masses, "masses").length == requireNonNull(risks, "risks").length
            && tryLoad(risks, masses, risks.length)
        ? this
        : load(Sample.of(risks, masses));
  }

  @Override
  public Workspace load(double[] risks, int from, int to) {
    forgetProblem();
    return isWithin(risks, from, to) && tryLoad(riskRange.of(risks, from, to), null, to - from)
        ? this
        : Workspace.super.load(risks, from, to);
  }

  @Override
  public Workspace load(double[] risks, double[] masses, int from, int to) {
    forgetProblem();
    return isWithin(risks, from, to)
            && isWithin(masses, from, to)
            && tryLoad(riskRange.of(risks, from, to), massRange.of(masses, from, to), to - from)
        ? this
        : Workspace.super.load(risks, masses, from, to);
  }

  /** Is reached only if another thread changed the arrays between two checks. */
  private Workspace load(Sample sample) {
    points.load(sample);
    loaded = true;
    return this;
  }

  private boolean tryLoad(double[] risks, double @Nullable [] masses, int size) {
    this.risks = risks;
    this.masses = masses;
    loaded = size > 0 && points.tryLoad(risks, masses, size);
    return loaded;
  }

  @Override
  public Workspace project(Order order) {
    forgetProjection();
    require(loaded, "load");
    order.requireSize(points.size());
    fit = planner.plan(order).projectLazily(points);
    return this;
  }

  @Override
  public Workspace project(PreparedOrder order) {
    forgetProjection();
    require(loaded, "load");
    if (order instanceof EnginePreparedOrder own) {
      own.order().requireSize(points.size());
      fit = planner.plan(own.order(), own.plan()).projectLazily(points);
    } else {
      fit = EngineProjection.fitOf(order.projectLazily(copyOfSample()), kernels, workers);
    }
    return this;
  }

  private Sample copyOfSample() {
    double[] ownRisks = Arrays.copyOf(risks, points.size());
    return masses == null
        ? Sample.of(ownRisks)
        : Sample.of(ownRisks, Arrays.copyOf(masses, points.size()));
  }

  @Override
  public Workspace projectByScore(double[] scores) {
    return tryProject(scores, 0, scores.length) ? this : project(Order.byScore(scores));
  }

  @Override
  public Workspace projectByScore(double[] scores, int from, int to) {
    return tryProject(scores, from, to) ? this : Workspace.super.projectByScore(scores, from, to);
  }

  private boolean tryProject(double[] scores, int from, int to) {
    forgetProjection();
    require(loaded, "load");
    boolean valid = isWithin(scores, from, to) && to - from == points.size();
    for (int i = from; i < to && valid; i++) {
      valid = !Double.isNaN(scores[i]);
    }
    if (valid) {
      fit = planner.byScore(scoreRange.of(scores, from, to), false).project(points);
    }
    return valid;
  }

  private static boolean isWithin(double[] array, int from, int to) {
    return from >= 0 && from <= to && to <= array.length;
  }

  private void forgetProblem() {
    loaded = false;
    forgetProjection();
  }

  private void forgetProjection() {
    fit = null;
    enough = null;
    shift = null;
  }

  @Override
  public void values(double[] values) {
    values(values, 0, values.length);
  }

  @Override
  public void values(double[] values, int from, int to) {
    Fit projection = projected();
    if (!isWithin(values, from, to)) {
      Workspace.super.values(values, from, to); // refuses the range
    }
    double[] out = outputFor("values", values, from, to);
    projection.values(out, scratch);
    deliver(out, values, from);
  }

  @Override
  public double worstCaseRisk(UncertaintySet set) {
    shift = null;
    Fit projection = projected().enoughFor(set);
    enough = projection;
    shift = dual.solve(projection.levels(), set);
    return projection.toRisk(projection.levels().mean() + shift.excess());
  }

  @Override
  public double excessRisk() {
    Shift worst = solved();
    return requireNonNull(enough).toDifference(worst.excess());
  }

  @Override
  public double dualityGap() {
    Shift worst = solved();
    return requireNonNull(enough).toDifference(worst.gap());
  }

  @Override
  public void weights(double[] weights) {
    weights(weights, 0, weights.length);
  }

  @Override
  public void weights(double[] weights, int from, int to) {
    Shift worst = solved();
    if (!isWithin(weights, from, to)) {
      Workspace.super.weights(weights, from, to); // refuses the range
    }
    double[] out = outputFor("weights", weights, from, to);
    requireNonNull(enough).spread(worst, out, scratch);
    deliver(out, weights, from);
  }

  private Fit projected() {
    require(fit != null, "project");
    return requireNonNull(fit);
  }

  private Shift solved() {
    require(shift != null, "worstCaseRisk");
    return requireNonNull(shift);
  }

  /** Checks a range, and returns where a stage may write: the array only if that is all of it. */
  private double[] outputFor(String name, double[] array, int from, int to) {
    int size = points.size();
    if (to - from != size) {
      throw new IllegalArgumentException(
          name + " has length " + (to - from) + " but risks has length " + size);
    }
    if (from < size && (array == risks || array == masses || projected().reads(array))) {
      throw new IllegalArgumentException(name + " is an input array; pass an array of its own");
    }
    if (array.length == size) {
      return array;
    }
    output = Buffers.atLeast(output, size);
    return output;
  }

  private void deliver(double[] out, double[] array, int from) {
    if (out != array) {
      System.arraycopy(out, 0, array, from, points.size());
    }
  }

  private static void require(boolean done, String step) {
    if (!done) {
      throw new IllegalStateException("call " + step + " first");
    }
  }

  /** Brings a range to the start of an array. */
  private static final class RangeBuffer {
    private double[] copy = Buffers.NO_DOUBLES;

    double[] of(double[] array, int from, int to) {
      if (from == 0) {
        return array;
      }
      copy = Buffers.atLeast(copy, to - from);
      System.arraycopy(array, from, copy, 0, to - from);
      return copy;
    }
  }
}
