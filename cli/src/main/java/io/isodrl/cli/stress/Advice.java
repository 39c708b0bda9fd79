package io.isodrl.cli.stress;

import static java.util.stream.Collectors.joining;

import io.isodrl.cli.command.ShellWords;
import io.isodrl.cli.input.OrderKey;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.Axis;
import io.isodrl.stress.Axis.Direction;
import io.isodrl.stress.Remedy;
import io.isodrl.stress.UnmetFacts;
import io.isodrl.text.TextTable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Spells the remedies of a refusal as options.
 *
 * @param keys those of --by, which may list categories
 * @param hasCap whether --cap was given
 */
record Advice(List<OrderKey> keys, boolean hasCap) {
  String of(UnmetFacts refusal) {
    return refusal.remedies().isEmpty()
        ? refusal.problem()
        : refusal.remedies().stream()
            .map(this::spell)
            .collect(joining("; or ", refusal.problem() + " Any one of these helps: ", "."));
  }

  private String spell(Remedy remedy) {
    if (remedy instanceof Remedy.Reorder order) {
      return "as the order, " + order(order.axes());
    }
    if (remedy instanceof Remedy.Widen ranges) {
      return ranges.facts().stream()
          .map(fact -> ShellWords.option("--given", fact.toString()))
          .collect(joining(" ", ranges.facts().size() > 1 ? "as ranges, " : "as a range, ", ""));
    }
    if (remedy instanceof Remedy.Stray stray) {
      return "letting a share stray from the order, --stray " + number(stray.share());
    }
    return "as the size, at least " + set(((Remedy.Enlarge) remedy).set());
  }

  private String order(List<Axis> axes) {
    String by =
        axes.stream()
            .filter(axis -> axis.direction() != Direction.CATEGORIES)
            .map(
                axis ->
                    new OrderKey(
                            axis.column(), axis.direction() == Direction.DOWN, categories(axis))
                        .spelled())
            .collect(joining(","));
    return Stream.concat(
            by.isEmpty() ? Stream.empty() : Stream.of(ShellWords.option("--by", by)),
            axes.stream()
                .filter(axis -> axis.direction() == Direction.CATEGORIES)
                .map(axis -> ShellWords.option("--within", axis.column())))
        .collect(joining(" "));
  }

  private List<String> categories(Axis axis) {
    return keys.stream()
        .filter(key -> key.column().equals(axis.column()))
        .findFirst()
        .map(OrderKey::categories)
        .orElse(List.of());
  }

  private String set(UncertaintySet set) {
    String uncapped = hasCap ? " without --cap" : "";
    if (set instanceof UncertaintySet.Ball ball) {
      return "--radius "
          + number(ball.radius())
          + (Double.isFinite(set.cap()) ? " --cap " + number(set.cap()) : uncapped);
    }
    return (((UncertaintySet.Bounds) set).lower() > 0 ? "--gamma " : "--bounds 0,")
        + number(set.cap())
        + uncapped;
  }

  private static String number(double value) {
    return TextTable.rounded(value, 12);
  }
}
