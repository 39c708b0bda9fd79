package io.isodrl.engine;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.dual.DualSolver;
import io.isodrl.engine.dual.Shift;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.points.Points;
import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Window;
import io.isodrl.solver.Workspace;
import io.isodrl.solver.WorstCase;
import io.isodrl.threads.Workers;
import java.util.concurrent.Executor;

/** The solver of both backends. It keeps no state between calls. */
final class EngineSolver implements Solver {
  private final String name;
  private final String description;
  private final Kernels kernels;
  private final Workers workers;

  EngineSolver(String name, String description, Kernels kernels, Workers workers) {
    this.name = name;
    this.description = description;
    this.kernels = kernels;
    this.workers = workers;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Projection project(Sample sample, Order order) {
    order.requireSize(sample.size());
    return project(sample, order, new Planner(kernels, workers).plan(order));
  }

  @Override
  public Projection projectLazily(Sample sample, Order order) {
    order.requireSize(sample.size());
    return project(sample, order, new Planner(kernels, workers).plan(order)::projectLazily);
  }

  @Override
  public PreparedOrder prepare(Order order) {
    return new EnginePreparedOrder(
        this, order, new Planner(kernels, workers).plan(order).prepare());
  }

  Projection project(Sample sample, Order order, Plan plan) {
    return new EngineProjection(
        sample, order, plan.project(new Points(kernels, workers).load(sample)).trim());
  }

  @Override
  public WorstCase worstCase(Projection projection, UncertaintySet set) {
    Fit fit = EngineProjection.fitOf(projection, kernels, workers);
    Fit enough = fit.enoughFor(set);
    return new EngineWorstCase(
        enough,
        solve(enough, set),
        enough.hasPivot() ? null : () -> fit.toRisk(solve(fit, set).pivot()));
  }

  /** A ball needs every level, so no part is worth keeping. */
  @Override
  public WorstCase worstCase(Sample sample, Order order, UncertaintySet set) {
    return set instanceof UncertaintySet.Ball
        ? worstCase(project(sample, order), set)
        : Solver.super.worstCase(sample, order, set);
  }

  private Shift solve(Fit fit, UncertaintySet set) {
    return new DualSolver(kernels, workers).solve(fit.levels(), set);
  }

  @Override
  public Workspace newWorkspace() {
    return new EngineWorkspace(kernels, workers);
  }

  @Override
  public Window newWindow(int capacity, boolean descending) {
    return new EngineWindow(capacity, descending, kernels, workers);
  }

  @Override
  public Solver withExecutor(Executor executor) {
    return new EngineSolver(
        name, description, kernels, new Workers(requireNonNull(executor, "executor")));
  }

  @Override
  public String toString() {
    return name;
  }
}
