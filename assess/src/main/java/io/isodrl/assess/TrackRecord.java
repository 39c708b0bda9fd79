package io.isodrl.assess;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Finding.Code;
import io.isodrl.assess.data.Finding.Severity;
import io.isodrl.assess.period.Span;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Goes through one series of periods in order of time. Where a period has labels, it notes whether
 * the bound without them held, and carries the excess of its loss over its estimate to those after.
 * A change in outcomes seldom ends with the period in which labels showed it.
 */
final class TrackRecord {
  final List<Period> periods = new ArrayList<>();

  /** The last period whose labels tested its bound. */
  private @Nullable Period tested;

  private double excess;

  /** The periods since, if its bound did not hold. */
  private int warned;

  private final List<String> untypical = new ArrayList<>();

  /** Takes the next period, which has no figures if it is a gap. */
  void add(Span span, @Nullable Figures figures) {
    if (figures == null) {
      periods.add(
          new Period(span, Optional.empty(), false, Optional.empty(), OptionalDouble.empty()));
      return;
    }
    double bound = figures.range.upper();
    OptionalDouble carried =
        tested == null || !figures.claimsBound
            ? OptionalDouble.empty()
            : OptionalDouble.of(Math.min(figures.limits.highest(), bound + excess));
    Optional<Double> seen =
        figures.checked.filter(labels -> figures.isTested).map(Assessment.Checked::targetRisk);
    List<Finding> findings =
        seen.isEmpty() && carried.isPresent() ? warn(carried.getAsDouble()) : List.of();
    Period period =
        new Period(
            span,
            Optional.of(new Assessment(figures, findings, Map.of(), List.of(), List.of())),
            figures.isWorse,
            seen.map(risk -> risk <= bound),
            carried);
    periods.add(period);
    warned = seen.isPresent() ? 0 : warned + findings.size();
    if (seen.isPresent()) {
      tested = period;
      excess = Math.max(0, seen.get() - figures.range.guess());
    }
    if (figures.findings.stream().anyMatch(one -> one.code() == Code.UNTYPICAL_LABELS)) {
      untypical.add(span.name);
    }
  }

  private List<Finding> warn(double carried) {
    return tested == null || tested.held().orElseThrow()
        ? List.of()
        : List.of(
            Code.CARRIED_MISS.of(
                Severity.WARNING,
                "The bound did not hold in %s, the last period in which labels tested it. If that miss has lasted, the bound here is %s."
                    .formatted(tested.name(), Words.figure(carried))));
  }

  /** Returns what the periods show of the series as a whole. */
  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    if (tested != null && warned > 0) {
      findings.add(
          Code.CARRIED_MISS.of(
              Severity.WARNING,
              "The bound did not hold in %s, the last period in which labels tested it: the loss there was %s above its estimate. The %s after it may be as far off."
                  .formatted(
                      tested.name(),
                      Words.figure(excess),
                      warned == 1 ? "period" : Words.count(warned, "period"))));
    }
    if (!untypical.isEmpty()) {
      findings.add(
          Code.UNTYPICAL_LABELS.of(
              Severity.WARNING,
              "In %s the labelled rows differ from the others: %s. The checked ranges take them for a random sample, so they may be wrong."
                  .formatted(Words.count(untypical.size(), "period"), Words.quoteAll(untypical))));
    }
    return findings;
  }
}
