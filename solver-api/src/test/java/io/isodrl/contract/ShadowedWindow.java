package io.isodrl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Window;
import java.util.ArrayDeque;
import java.util.Deque;

/** A window, and beside it a plain list of the rows that it should hold. */
public final class ShadowedWindow {
  private record Row(double risk, double score, double mass) {}

  private final Solver solver;
  private final Window window;
  private final int capacity;
  private final boolean descending;
  private final Deque<Row> rows = new ArrayDeque<>();

  public ShadowedWindow(Solver solver, int capacity, boolean descending) {
    this.solver = solver;
    this.capacity = capacity;
    this.descending = descending;
    window = solver.newWindow(capacity, descending);
  }

  public Window window() {
    return window;
  }

  public int size() {
    return rows.size();
  }

  public void add(double risk, double score, double mass) {
    window.add(risk, score, mass);
    rows.add(new Row(risk, score, mass));
    if (rows.size() > capacity) {
      rows.remove();
    }
  }

  public void removeOldest(int count) {
    window.removeOldest(count);
    for (int k = 0; k < count; k++) {
      rows.remove();
    }
  }

  /** Compares with a fresh solve, to a share of the range of the risks and their own rounding. */
  public void check(UncertaintySet set, double tolerance) {
    assertThat(window.size()).isEqualTo(rows.size());
    if (rows.stream().noneMatch(row -> row.mass > 0)) {
      assertThatIllegalStateException().isThrownBy(() -> window.worstCaseRisk(set));
      return;
    }
    Sample sample =
        Sample.of(
            rows.stream().mapToDouble(Row::risk).toArray(),
            rows.stream().mapToDouble(Row::mass).toArray());
    Order rising = Order.byScore(rows.stream().mapToDouble(Row::score).toArray());
    double expected = solver.worstCase(sample, descending ? rising.reversed() : rising, set).risk();
    double halfRange = sample.maxRisk() / 2 - sample.minRisk() / 2;
    assertThat(window.worstCaseRisk(set))
        .isCloseTo(expected, within(2 * tolerance * halfRange + 2 * Math.ulp(expected)));
  }
}
