package io.isodrl.assess;

import io.isodrl.assess.data.Phase;
import io.isodrl.assess.period.Schedule;
import io.isodrl.assess.shift.Axis;
import io.isodrl.solver.Solver;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The choices of an {@link Assessor}, which changes only a fresh copy of them. */
final class Settings implements Cloneable {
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
  @Nullable ZoneId zone;
  @Nullable String join;
  Phase phase = Phase.SERIAL;

  Settings(Solver solver) {
    this.solver = solver;
  }

  /** Returns the column by which periods are cut, if there is one. */
  Optional<String> time() {
    return Optional.ofNullable(schedule).map(Schedule::time);
  }

  Settings copy() {
    try {
      return (Settings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
