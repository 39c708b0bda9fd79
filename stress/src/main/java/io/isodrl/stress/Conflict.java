package io.isodrl.stress;

import static java.util.stream.Collectors.joining;

import io.isodrl.solver.Order;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.stress.search.Extreme;
import io.isodrl.stress.search.Mean;
import io.isodrl.stress.search.NoShift;
import io.isodrl.text.TextTable;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Facts that cannot all be met, and of which none can be spared.
 *
 * @param others those that can be met together
 * @param last the one that then cannot
 * @param reach what the last can be beside the others
 */
record Conflict(List<Target> others, Target last, Reach reach) {
  /** A reach is known to within this many standard deviations. */
  private static final double EDGE = 1e-6;

  /** The lowest and the highest that a mean can be. */
  record Reach(double from, double to) {
    /** Returns nothing if the facts beside which it is wanted are themselves at an edge. */
    static Optional<Reach> of(Scenario beside, UncertaintySet set, Target target) {
      try {
        IntFunction<Extreme> ends =
            new Mean(target.values, beside.rows().shares)
                .ends(beside.shifts(set), beside.onSolve());
        return Optional.of(new Reach(ends.apply(-1).value(), ends.apply(1).value()));
      } catch (NoShift edge) {
        return Optional.empty();
      }
    }
  }

  /** Adds facts until they cannot be met, and then leaves out each earlier one that it can. */
  static Conflict in(Scenario scenario, UncertaintySet set) {
    List<Target> all = scenario.targets();
    int count = 1;
    while (count < all.size() && scenario.given(all.subList(0, count)).isPossibleIn(set)) {
      count++;
    }
    List<Target> needed = new ArrayList<>(all.subList(0, count));
    for (int j = count - 2; j >= 0; j--) {
      Target spared = needed.remove(j);
      if (scenario.given(needed).isPossibleIn(set)) {
        needed.add(j, spared);
      }
    }
    // With no other fact there is always a reach, so this ends.
    for (int last = needed.size() - 1; ; last--) {
      List<Target> others = List.copyOf(needed.subList(0, last));
      Optional<Reach> reach = Reach.of(scenario.given(others), set, needed.get(last));
      if (reach.isPresent()) {
        return new Conflict(others, needed.get(last), reach.get());
      }
    }
  }

  /** Returns it in two sentences. */
  String words(Scenario scenario, UncertaintySet set) {
    double margin = EDGE * last.spread.unit();
    boolean isEdge = last.from <= reach.to + margin && last.to >= reach.from - margin;
    int digits = digits(isEdge);
    String from = TextTable.rounded(Math.abs(reach.from) < margin ? 0 : reach.from, digits);
    String to = TextTable.rounded(Math.abs(reach.to) < margin ? 0 : reach.to, digits);
    String beside =
        others.stream().map(other -> Words.quote(other.fact.toString())).collect(joining(" and "));
    return "the fact %s %s%s. %s, %s can %s; it is %s now, and the fact asks for %s."
        .formatted(
            Words.quote(last.fact.toString()),
            isEdge ? "lies at the very edge of what can be met" : "cannot be met",
            others.isEmpty() ? "" : " together with " + beside,
            limits(scenario, set),
            last.fact.subject.words(),
            (others.isEmpty() ? "" : "then ")
                + (from.equals(to) ? "only be " + from : "reach " + from + " to " + to),
            TextTable.rounded(last.spread.mean(), digits),
            TextTable.rounded(last.from, digits)
                + (last.from < last.to ? " to " + TextTable.rounded(last.to, digits) : ""));
  }

  private static String limits(Scenario scenario, UncertaintySet set) {
    String size =
        scenario.settings().set == null && set instanceof UncertaintySet.Bounds
            ? "with weights of up to " + Words.figure(set.cap())
            : "with " + Sizes.name(set);
    return scenario.order() instanceof Order.None
        ? "With no order and " + size
        : "Along the order and " + size;
  }

  /**
   * Returns four, or more if those would hide the column's spread, or that a fact is out of reach.
   */
  private int digits(boolean isEdge) {
    double asked = last.from > reach.to ? last.from : last.to;
    double near = last.from > reach.to ? reach.to : reach.from;
    int digits = Math.max(4, 2 + (int) Math.log10(1 + Math.abs(near) / last.spread.unit()));
    while (!isEdge
        && digits < 15
        && TextTable.rounded(asked, digits).equals(TextTable.rounded(near, digits))) {
      digits++;
    }
    return digits;
  }
}
