package io.isodrl.stress.search;

import io.isodrl.solver.UncertaintySet;
import java.util.List;
import java.util.function.IntFunction;

/** A figure that follows from the rows and their masses. Immutable. */
public interface Statistic {
  /** Returns the figure under masses that sum to 1. */
  double under(double[] masses);

  /**
   * Returns a function from 1 to the highest figure that some shifts allow, and from −1 to the
   * lowest. It is for one thread, and may throw {@link NoShift}.
   */
  IntFunction<Extreme> ends(Shifts shifts, Runnable onSolve);

  /** Returns one end where there are no facts, without its shift. */
  default double end(int sign, Cells cells, UncertaintySet set) {
    return ends(Shifts.of(cells.order, cells, 0, List.of(), set), () -> {}).apply(sign).value();
  }

  /** Returns about how many rows the figure rests on under some masses, after Kish. */
  default double effectiveRows(double[] masses) {
    return 1 / RowLoops.weightedSum(masses, masses);
  }

  default boolean hasLowest() {
    return true;
  }
}
