package io.isodrl.stress;

import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.threads.Workers;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The choices of a {@link StressTest}. Only a fresh copy of them is ever changed. */
final class Settings implements Cloneable {
  final Solver solver;
  List<Fact> facts = List.of();

  /** Those that go up or down, and at most one of categories. */
  List<Axis> axes = List.of();

  Order order = Order.none();
  @Nullable Integer bins;
  @Nullable UncertaintySet set;
  @Nullable Double cap;
  double stray;
  double @Nullable [] masses;
  @Nullable String massColumn;
  @Nullable String group;
  boolean scans;
  boolean grows;
  @Nullable Double confidence;
  long seed = 1;
  Workers workers = Workers.SERIAL;
  DoubleConsumer progress = share -> {};

  Settings(Solver solver) {
    this.solver = solver;
  }

  Settings with(Consumer<Settings> change) {
    try {
      Settings copy = (Settings) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
