package io.isodrl.cli.assess;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Period;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.GateClosed;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.shared.TextTable;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Stops a pipeline when the loss may be too high. */
final class RiskGate {
  /** More runs of failing periods would not be read in one line. */
  private static final int MAX_RUNS = 20;

  @Option(
      names = "--max-risk",
      paramLabel = "X",
      description =
          "Exit with 3 unless the data supports a loss of at most X, for the whole and for each"
              + " group and period.")
  private @Nullable Double limit;

  void check() {
    if (limit != null && limit.isNaN()) {
      throw new BadInput("--max-risk must be a number.");
    }
  }

  OptionalDouble limit() {
    return limit == null ? OptionalDouble.empty() : OptionalDouble.of(limit);
  }

  void judge(Assessment whole, Terminal terminal) {
    if (limit == null) {
      return;
    }
    double most = limit;
    String gate = "--max-risk " + TextTable.rounded(most, 12);
    checkPeriods(whole, most, gate);
    if (!whole.passes(most)) {
      throw new GateClosed(reason(whole, most, gate));
    }
    List<String> failed =
        whole.groups().entrySet().stream()
            .filter(group -> whole.periods().isEmpty() && !group.getValue().passes(most))
            .map(Map.Entry::getKey)
            .toList();
    if (!failed.isEmpty()) {
      throw new GateClosed(
          "the loss may be above %s in %s: %s"
              .formatted(gate, Words.count(failed.size(), "group"), Words.quoteAll(failed)));
    }
    if (whole
        .checked()
        .filter(labels -> labels.isDrawn() && labels.upperBound() > most)
        .isPresent()) {
      terminal.note(
          gate + " is met only by the bound without labels; the labels are too few to confirm it");
    }
  }

  private static void checkPeriods(Assessment whole, double limit, String gate) {
    Map<String, List<Period>> series = new LinkedHashMap<>(Map.of("", whole.periods()));
    whole.groups().forEach((name, group) -> series.put(Words.quote(name) + " ", group.periods()));
    List<String> runs = new ArrayList<>();
    series.forEach(
        (name, periods) -> failingRuns(periods, limit).forEach(run -> runs.add(name + run)));
    if (!runs.isEmpty()) {
      long failed =
          series.values().stream().flatMap(List::stream).filter(one -> !one.passes(limit)).count();
      throw new GateClosed(
          "the loss may be above %s in %s: %s%s"
              .formatted(
                  gate,
                  Words.count(failed, "period"),
                  String.join(", ", runs.subList(0, Math.min(MAX_RUNS, runs.size()))),
                  runs.size() > MAX_RUNS ? " and more, which --out lists" : ""));
    }
  }

  /** Names the periods that fail, and of three or more in a row only the first and the last. */
  private static List<String> failingRuns(List<Period> periods, double limit) {
    List<String> runs = new ArrayList<>();
    for (int from = 0, to = 0; from < periods.size(); from = ++to) {
      while (to < periods.size() && !periods.get(to).passes(limit)) {
        to++;
      }
      if (to - from > 2) {
        runs.add(periods.get(from).name() + " to " + periods.get(to - 1).name());
      } else {
        periods.subList(from, to).forEach(period -> runs.add(period.name()));
      }
    }
    return runs;
  }

  private static String reason(Assessment whole, double limit, String gate) {
    Optional<Checked> labels = whole.checked();
    if (labels.isPresent() && labels.get().targetRisk() > limit) {
      return above("the estimate by the labels", labels.get().targetRisk(), limit, gate);
    }
    if (labels.isPresent()
        && labels.get().isDrawn()
        && Double.isFinite(labels.get().upperBound())) {
      return above("the checked upper bound", labels.get().upperBound(), limit, gate);
    }
    return whole.isSupported()
        ? above("the upper bound", whole.upperBound(), limit, gate)
        : gate + " is not met, since the data cannot support an answer";
  }

  private static String above(String name, double value, double limit, String gate) {
    return "%s, %s, is above %s".formatted(name, Words.figureBeside(value, limit), gate);
  }
}
