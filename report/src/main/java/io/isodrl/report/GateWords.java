package io.isodrl.report;

import static io.isodrl.text.Words.count;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Gate;
import io.isodrl.assess.Trust.Basis;
import io.isodrl.text.TextTable;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A gate's verdict in sentences. */
record GateWords(Assessment result, Gate gate) {
  /** More would not be read in one sentence. */
  private static final int MAX_NAMED = 20;

  String verdict() {
    return "The gate of %s is %s. %s"
        .formatted(
            TextTable.rounded(gate.limit(), 12), gate.passes() ? "met" : "not met", reason());
  }

  String reason() {
    if (!gate.passes()) {
      return (failures(Gate.Outcome.TOO_HIGH, "Too high")
              + failures(Gate.Outcome.UNKNOWN, "Cannot tell"))
          .strip();
    }
    List<Gate.Check> checks = gate.checks();
    boolean isUnconfirmed =
        Stream.concat(Stream.of(result), result.groups().values().stream())
            .anyMatch(this::isUnconfirmed);
    return "It passes"
        + where(checks)
        + why(checks)
        + "."
        + (isUnconfirmed
            ? " That rests on the bound without labels; the labels are too few to confirm it."
            : "");
  }

  private boolean isUnconfirmed(Assessment part) {
    return part.trust().labels() == Basis.DRAWN
        && gate.check(part)
            .filter(check -> check.figure() != Gate.Figure.CHECKED_BOUND)
            .isPresent();
  }

  /** Returns what a table says beside a part that fails, or nothing. */
  Optional<String> mark(Assessment part) {
    return gate.check(part)
        .filter(check -> !check.passes())
        .map(
            check ->
                check.outcome() == Gate.Outcome.TOO_HIGH ? "gate: too high" : "gate: cannot tell");
  }

  private String failures(Gate.Outcome outcome, String lead) {
    List<Gate.Check> checks =
        gate.checks().stream().filter(check -> check.outcome() == outcome).toList();
    return checks.isEmpty() ? "" : lead + where(checks) + why(checks) + ". ";
  }

  private String where(List<Gate.Check> checks) {
    List<Gate.Check> periods = checks.stream().filter(check -> check.period().isPresent()).toList();
    List<String> groups =
        checks.stream()
            .filter(check -> check.period().isEmpty())
            .flatMap(check -> check.group().stream())
            .toList();
    List<String> places = new ArrayList<>();
    if (periods.size() + groups.size() < checks.size() && !result.groups().isEmpty()) {
      places.add("the whole target");
    }
    if (!groups.isEmpty()) {
      places.add(count(groups.size(), "group") + " (" + Words.quoteAll(groups) + ")");
    }
    if (!periods.isEmpty()) {
      places.add(count(periods.size(), "period") + " (" + runs(periods) + ")");
    }
    return places.isEmpty() ? "" : " in " + String.join(" and in ", places);
  }

  /** Names periods, and of three or more in a row only the first and the last. */
  private String runs(List<Gate.Check> periods) {
    Set<Gate.Check> chosen = Set.copyOf(periods);
    List<Gate.Check> all = gate.checks();
    List<String> names = new ArrayList<>();
    for (int from = 0, to = 0; from < all.size(); from = Math.max(to, from + 1), to = from) {
      while (to < all.size()
          && chosen.contains(all.get(to))
          && all.get(to).group().equals(all.get(from).group())) {
        to++;
      }
      String group = all.get(from).group().map(name -> Words.quote(name) + " ").orElse("");
      List<String> run =
          all.subList(from, to).stream().map(check -> check.period().orElseThrow()).toList();
      (run.size() > 2 ? List.of(run.get(0) + " to " + run.get(run.size() - 1)) : run)
          .forEach(name -> names.add(group + name));
    }
    return String.join(", ", names.subList(0, Math.min(MAX_NAMED, names.size())))
        + (names.size() > MAX_NAMED ? " and more" : "");
  }

  /** Gives the figure of the highest. */
  private String why(List<Gate.Check> checks) {
    Gate.Check worst = Collections.max(checks, Comparator.comparingDouble(Gate.Check::value));
    String name =
        switch (worst.figure()) {
          case CHECKED_ESTIMATE -> "the loss by the labels";
          case CHECKED_BOUND -> "the checked upper bound";
          case UPPER_BOUND -> "the upper bound";
          case CAUTIOUS_BOUND -> "the upper bound that takes no probability on trust";
          case CARRIED_BOUND -> "the upper bound with the last miss carried forward";
          case NONE -> "the data cannot support an answer";
        };
    return ": "
        + name
        + (worst.figure() == Gate.Figure.NONE
            ? ""
            : (checks.size() > 1 ? " reaches " : " is ")
                + Words.figureBeside(worst.value(), gate.limit()));
  }
}
