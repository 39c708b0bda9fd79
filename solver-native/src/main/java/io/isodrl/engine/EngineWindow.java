package io.isodrl.engine;

import io.isodrl.engine.dual.DualSolver;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.window.WindowLevels;
import io.isodrl.shared.RecentRows;
import io.isodrl.shared.Workers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Window;

/** Rows in a ring, their levels, and the dual. */
final class EngineWindow implements Window {
  private final RecentRows rows;
  private final WindowLevels levels;
  private final DualSolver dual;

  EngineWindow(RecentRows rows, Kernels kernels, Workers workers) {
    this.rows = rows;
    levels = new WindowLevels(rows, kernels, workers);
    dual = new DualSolver(kernels, workers);
  }

  @Override
  public void add(double risk, double score, double mass) {
    rows.add(risk, score, mass);
  }

  @Override
  public void removeOldest(int count) {
    rows.removeOldest(count);
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public double worstCaseRisk(UncertaintySet set) {
    rows.requireMass();
    Points found = levels.find();
    return levels.toRisk(found.mean() + dual.solve(found, set).excess());
  }
}
