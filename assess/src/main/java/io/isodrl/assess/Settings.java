package io.isodrl.assess;

import io.isodrl.assess.data.Phase;
import io.isodrl.assess.period.Schedule;
import io.isodrl.assess.shift.Axis;
import io.isodrl.solver.Solver;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The choices of an {@link Assessor}, which changes only a fresh copy of them. */
final class Settings {
  final Solver solver;
  double confidence = 0.95;
  double low = Double.NEGATIVE_INFINITY;
  double high = Double.POSITIVE_INFINITY;
  @Nullable Double alpha;
  long seed = 1;
  List<String> features = List.of();
  List<String> ignored = List.of();
  List<String> categories = List.of();
  int rowsToLabel;
  List<Axis> axes = List.of();
  @Nullable String group;
  @Nullable Schedule schedule;
  Phase phase = Phase.SERIAL;

  Settings(Solver solver) {
    this.solver = solver;
  }

  /** Returns the column by which periods are cut, if there is one. */
  Optional<String> time() {
    return Optional.ofNullable(schedule).map(Schedule::time);
  }

  Settings copy() {
    Settings copy = new Settings(solver);
    copy.confidence = confidence;
    copy.low = low;
    copy.high = high;
    copy.alpha = alpha;
    copy.seed = seed;
    copy.features = features;
    copy.ignored = ignored;
    copy.categories = categories;
    copy.rowsToLabel = rowsToLabel;
    copy.axes = axes;
    copy.group = group;
    copy.schedule = schedule;
    copy.phase = phase;
    return copy;
  }
}
