package io.isodrl.stress;

import io.isodrl.solver.Order;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.search.Cells;
import io.isodrl.stress.search.Constraint;
import io.isodrl.stress.search.LeastShift;
import io.isodrl.stress.search.Shifts;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * All that is assumed of a shift on some rows. It has the sorted order, so that what differs only
 * in its facts or its set is cheap to try.
 */
record Scenario(
    Settings settings,
    Population rows,
    Order order,
    Cells cells,
    List<Target> targets,
    Runnable onSolve) {
  /** The cap of a set that follows from the facts. */
  private static final double USUAL_CAP = 100;

  /** That set has this many times the least radius at which they can be met. */
  private static final double ROOM = 2;

  static Scenario of(Settings settings, Population rows, Runnable onSolve) {
    List<Target> targets =
        IntStream.range(0, settings.facts.size())
            .mapToObj(j -> Target.of(settings.facts.get(j), rows.factValues.get(j), rows.shares))
            .toList();
    return ordered(settings, rows, targets, onSolve);
  }

  private static Scenario ordered(
      Settings settings, Population rows, List<Target> targets, Runnable onSolve) {
    Order order = rows.order(settings.axes, settings.bins);
    Cells cells = Cells.merged(settings.solver, rows.shares, order);
    return new Scenario(settings, rows, order, cells, targets, onSolve);
  }

  Scenario along(List<Axis> axes) {
    return ordered(settings.with(next -> next.axes = axes), rows, targets, onSolve);
  }

  Scenario given(List<Target> others) {
    return new Scenario(settings, rows, order, cells, others, onSolve);
  }

  Scenario straying(double share) {
    return new Scenario(
        settings.with(next -> next.stray = share), rows, order, cells, targets, onSolve);
  }

  private List<Constraint> constraints() {
    return targets.stream().map(target -> target.constraint).toList();
  }

  Optional<LeastShift> leastShift() {
    return LeastShift.of(cells, constraints(), onSolve);
  }

  Shifts shifts(UncertaintySet set) {
    return Shifts.of(order, cells, settings.stray, constraints(), set);
  }

  /** Returns the cap of the set, stated or not. */
  double cap() {
    double usual = settings.set == null ? USUAL_CAP : settings.set.cap();
    return settings.cap == null
        ? usual
        : settings.set == null ? settings.cap : Math.min(usual, settings.cap);
  }

  /** Returns the set that was stated, or else the one that follows from the facts if any does. */
  Optional<UncertaintySet> set(Optional<LeastShift> least) {
    if (settings.set != null) {
      return Optional.of(settings.set.cappedAt(cap()));
    }
    Optional<Double> radius = least.map(shift -> shift.radius);
    if (radius.isEmpty() && settings.stray > 0) {
      radius = Sizes.smallestRadius(this, UncertaintySet.kl(0).cappedAt(cap()), 0);
    }
    return radius.map(size -> UncertaintySet.kl(ROOM * size).cappedAt(cap()));
  }

  /** Returns whether a test of this would find a shift. */
  boolean isPossible() {
    return set(settings.set == null ? leastShift() : Optional.empty())
        .filter(this::isPossibleIn)
        .isPresent();
  }

  boolean isPossibleIn(UncertaintySet set) {
    return shifts(set).exist(onSolve);
  }
}
