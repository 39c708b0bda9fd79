package io.isodrl.stress;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.Axis.Direction;
import io.isodrl.stress.Conflict.Reach;
import io.isodrl.table.Column;
import io.isodrl.text.TextTable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Looks for changes after which the facts can be met. Nothing is advised that was not tried. */
record Remedies(Scenario scenario, UncertaintySet set, Conflict conflict) {
  /**
   * Returns all that help.
   *
   * @param leastRadius that of the least shift, or 0 if there is none
   */
  List<Remedy> all(double leastRadius) {
    boolean isOrdered = !(scenario.order() instanceof Order.None);
    return Stream.of(
            isOrdered ? reorder() : Optional.<Remedy>empty(),
            widen(0.02).or(() -> widen(0.4)),
            isOrdered ? stray() : Optional.<Remedy>empty(),
            enlarge(leastRadius))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Tries the column of each fact that conflicts, the last first, and then those of all facts. */
  private Optional<Remedy> reorder() {
    List<Axis> stated = scenario.settings().axes;
    List<List<Axis>> tries = new ArrayList<>();
    Stream.concat(Stream.of(conflict.last()), conflict.others().stream())
        .flatMap(target -> axes(target).stream())
        .forEach(axis -> tries.add(with(stated, axis)));
    List<Axis> everyColumn = stated;
    for (Target target : scenario.targets()) {
      for (Axis axis : axes(target).stream().limit(1).toList()) {
        everyColumn = with(everyColumn, axis);
      }
    }
    tries.add(everyColumn);
    return tries.stream()
        .distinct()
        .filter(axes -> !axes.equals(stated) && scenario.along(axes).isPossible())
        .findFirst()
        .map(Remedy.Reorder::new);
  }

  /** Returns the ways in which a fact's column could join the order, the likelier first. */
  private List<Axis> axes(Target target) {
    if (!target.fact.isOfTable()) {
      return List.of();
    }
    Column column = scenario.rows().table.column(target.fact.column());
    if (column.kind() == Column.Kind.TEXTS && column.ranks().isEmpty()) {
      return List.of(new Axis(column.name(), Direction.CATEGORIES));
    }
    if (!(scenario.settings().order instanceof Order.None)) {
      return List.of();
    }
    Axis up = new Axis(column.name(), Direction.UP);
    Axis down = new Axis(column.name(), Direction.DOWN);
    boolean rises = target.from / 2 + target.to / 2 >= target.spread.mean();
    return rises == target.fact.subject.test().startsWith("<")
        ? List.of(down, up)
        : List.of(up, down);
  }

  /** Adds an axis, or turns its column round. There is room for one column of categories. */
  private static List<Axis> with(List<Axis> axes, Axis axis) {
    boolean isCategories = axis.direction() == Direction.CATEGORIES;
    List<Axis> changed = new ArrayList<>(axes);
    for (int a = 0; a < axes.size(); a++) {
      boolean holdsCategories = axes.get(a).direction() == Direction.CATEGORIES;
      boolean isSame = axes.get(a).column().equals(axis.column());
      if (holdsCategories && (isCategories || isSame)) {
        return axes;
      }
      if (isSame) {
        changed.set(a, axis);
        return changed;
      }
    }
    changed.add(axis);
    return changed;
  }

  /** Takes the facts in turn, and stretches each that fails some way into what it can reach. */
  private Optional<Remedy> widen(double depth) {
    List<Target> kept = new ArrayList<>();
    List<Fact> restated = new ArrayList<>();
    for (Target target : scenario.targets()) {
      Scenario before = scenario.given(List.copyOf(kept));
      kept.add(target);
      boolean isCulprit = target.equals(conflict.last());
      if (isCulprit || (!restated.isEmpty() && !scenario.given(kept).isPossibleIn(set))) {
        Optional<Reach> reach =
            isCulprit && before.targets().equals(conflict.others())
                ? Optional.of(conflict.reach())
                : Reach.of(before, set, target);
        if (reach.isEmpty()) {
          return Optional.empty();
        }
        Fact wider = stretch(target, reach.get(), depth);
        kept.set(kept.size() - 1, target.restated(wider));
        restated.add(wider);
      }
    }
    return scenario.given(kept).isPossible()
        ? Optional.of(new Remedy.Widen(List.copyOf(restated)))
        : Optional.empty();
  }

  private static Fact stretch(Target target, Reach reach, double depth) {
    boolean isAbove = target.from / 2 + target.to / 2 > reach.from() / 2 + reach.to() / 2;
    double step = depth * Math.max(reach.to() - reach.from(), target.spread.unit() / 100);
    double inside = isAbove ? reach.to() - step : reach.from() + step;
    // The last digit that is kept is about the size of the step.
    BigDecimal rounded =
        BigDecimal.valueOf(target.fact.isShare() ? Math.max(0, Math.min(1, inside)) : inside)
            .setScale(
                -(int) Math.floor(Math.log10(step)),
                isAbove ? RoundingMode.FLOOR : RoundingMode.CEILING);
    double from = Math.min(target.from, isAbove ? rounded.doubleValue() : target.from);
    double to = Math.max(target.to, isAbove ? target.to : rounded.doubleValue());
    return target.fact.between(spell(from, step), spell(to, step));
  }

  /** Returns four digits, or as many as show a step. */
  private static String spell(double value, double step) {
    int needed = 2 + (int) Math.log10(Math.max(1, Math.abs(value) / step));
    return TextTable.rounded(value, Math.min(17, Math.max(4, needed)));
  }

  private Optional<Remedy> stray() {
    return DoubleStream.of(0.05, 0.1, 0.2, 0.5, 1)
        .filter(share -> share > scenario.settings().stray && scenario.straying(share).isPossible())
        .<Remedy>mapToObj(Remedy.Stray::new)
        .findFirst();
  }

  private Optional<Remedy> enlarge(double leastRadius) {
    UncertaintySet like =
        scenario.settings().set == null && set instanceof UncertaintySet.Bounds
            ? UncertaintySet.kl(0).cappedAt(set.cap())
            : set;
    boolean isLimit =
        scenario.settings().stray == 0
            && like instanceof UncertaintySet.Ball ball
            && ball.divergence().equals(Divergence.kl());
    return Sizes.enough(scenario, like, isLimit ? leastRadius : 0).map(Remedy.Enlarge::new);
  }
}
