package io.isodrl.bench.fuzz;

import io.isodrl.solver.Solver;
import io.isodrl.solver.Window;
import java.util.function.BiConsumer;

/**
 * Streams the rows of a problem by score through a window: most at once, and then a few at a time.
 */
final class WindowTrial {
  /** Enough for the window to build its tree, and then to change it. */
  private static final int STEPS = 12;

  private WindowTrial() {}

  /** Hands over some of the bounds, each with the problem of the rows that the window then held. */
  static void run(Solver solver, Problem problem, BiConsumer<Double, Problem> check) {
    int size = problem.size();
    int capacity = 1 + size / 2;
    int batch = 1 + size / 600;
    Window window = solver.newWindow(capacity, problem.descending[0]);
    for (int step = 0, end = 0; step <= STEPS; step++) {
      for (; end < size - (STEPS - step) * batch; end++) {
        double mass = problem.masses == null ? 1 : problem.masses[end];
        window.add(problem.risks[end], problem.rows[end][0], mass);
      }
      window.removeOldest(step % 5 == 3 ? Math.min(batch, window.size()) : 0);
      int first = end - window.size();
      if (problem.hasMass(first, end)) {
        double bound = window.worstCaseRisk(problem.set);
        if (step % (STEPS / 2) == 0) {
          check.accept(bound, problem.without(end, size).without(0, first));
        }
      }
    }
  }
}
