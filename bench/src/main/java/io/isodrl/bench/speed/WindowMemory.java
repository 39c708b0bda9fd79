package io.isodrl.bench.speed;

import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Window;
import io.isodrl.text.TextTable;
import java.util.List;

/**
 * The heap that a window holds once it has taken each of its routes, with a ball and with bounds.
 */
final class WindowMemory {
  private static final int ROWS = 1_000_000;

  private WindowMemory() {}

  static TextTable table() {
    TextTable table = new TextTable("a window of 1e6 rows", "bytes a row");
    for (List<Workload> phases :
        List.of(
            List.of(Workload.CONTINUOUS),
            List.of(Workload.UNEVEN_MASSES),
            List.of(Workload.THREE_SCORES),
            List.of(Workload.INCREASING),
            List.of(Workload.UNEVEN_MASSES, Workload.THREE_SCORES, Workload.INCREASING))) {
      long before = heapInUse();
      Window window = Solvers.fastest().newWindow(ROWS);
      phases.forEach(workload -> feed(window, workload.generate(ROWS + 20, 1, false)));
      long bytes = heapInUse() - before;
      table.row(phases.toString(), TextTable.fixed((double) bytes / window.size(), 0));
    }
    return table;
  }

  private static void feed(Window window, Input rows) {
    for (int i = 0; i < rows.risks.length; i++) {
      window.add(rows.risks[i], rows.scores[i], rows.masses == null ? 1 : rows.masses[i]);
      if (i >= ROWS) {
        window.worstCaseRisk(i % 2 == 0 ? Job.SET : UncertaintySet.gamma(2));
      }
    }
  }

  private static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
