package io.isodrl.engine;

import io.isodrl.engine.dual.DualSolver;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.window.WindowLevels;
import io.isodrl.samples.RecentRows;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Window;
import io.isodrl.threads.Workers;

/** Rows in a ring, their levels, and the dual. */
final class EngineWindow extends RecentRows implements Window {
  private final WindowLevels levels;
  private final DualSolver dual;

  EngineWindow(int capacity, boolean descending, Kernels kernels, Workers workers) {
    super(capacity, descending);
    levels = new WindowLevels(this, kernels, workers);
    dual = new DualSolver(kernels, workers);
  }

  @Override
  public double worstCaseRisk(UncertaintySet set) {
    requireMass();
    Points found = levels.find();
    return levels.toRisk(found.mean() + dual.solve(found, set).excess());
  }
}
