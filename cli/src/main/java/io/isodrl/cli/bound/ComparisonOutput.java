package io.isodrl.cli.bound;

import static java.util.stream.Collectors.joining;

import io.isodrl.cli.command.Json;
import io.isodrl.cli.input.SetOptions;
import io.isodrl.solver.Comparison;
import io.isodrl.solver.Comparison.Entry;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Verification;
import io.isodrl.solver.WorstCase;
import io.isodrl.text.TextTable;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A comparison of backends, as a table and as JSON. */
final class ComparisonOutput {
  private ComparisonOutput() {}

  static List<Json> json(UncertaintySet set, Comparison comparison) {
    List<List<Entry>> ranks = comparison.ranks();
    return comparison.entries().stream()
        .map(entry -> json(set, entry, rankOf(entry, ranks)))
        .toList();
  }

  private static @Nullable Integer rankOf(Entry entry, List<List<Entry>> ranks) {
    return IntStream.range(0, ranks.size())
        .filter(rank -> ranks.get(rank).contains(entry))
        .mapToObj(rank -> rank + 1)
        .findFirst()
        .orElse(null);
  }

  private static Json json(UncertaintySet set, Entry entry, @Nullable Integer rank) {
    Verification check = entry.verification();
    Json result =
        SetOptions.describe(set)
            .put("backend", entry.backend())
            .put("status", entry.worstCase().isPresent() ? "solved" : status(entry))
            .put("faults", check.faults());
    WorstCase worst = entry.worstCase().orElse(null);
    return worst == null
        ? result
        : result
            .put("sampledRows", check.sampledRows())
            .put("worstCaseRisk", worst.risk())
            .put("excessRisk", worst.excessRisk())
            .put("difference", entry.difference())
            .put("seconds", entry.seconds(0.5))
            .put("secondsLow", entry.seconds(0.25))
            .put("secondsHigh", entry.seconds(0.75))
            .put("turns", entry.turns())
            .put("rank", rank);
  }

  static void print(UncertaintySet set, Comparison comparison, PrintWriter out) {
    TextTable table =
        new TextTable(
            "backend", "worst-case risk", "excess risk", "difference", "check", "ms (quartiles)");
    for (Entry entry : comparison.entries()) {
      WorstCase worst = entry.worstCase().orElse(null);
      if (worst == null) {
        table.row(entry.backend(), status(entry));
      } else {
        table.row(
            entry.backend(),
            TextTable.precise(worst.risk()),
            TextTable.precise(worst.excessRisk()),
            TextTable.rounded(entry.difference(), 2),
            check(entry.verification()),
            time(entry));
      }
    }
    out.println(set);
    table.print(out);
    out.println();
    comparison.entries().forEach(entry -> explain(entry, out));
    List<List<Entry>> ranks = comparison.ranks();
    if (ranks.stream().mapToInt(List::size).sum() > 1) {
      out.println(
          ranks.stream()
              .map(ComparisonOutput::names)
              .collect(joining(", then ", "Fastest first: ", ".")));
    }
  }

  private static String names(List<Entry> rank) {
    return rank.stream()
        .map(Entry::backend)
        .collect(joining(" and ", "", rank.size() > 1 ? " (too close to tell)" : ""));
  }

  private static String status(Entry entry) {
    return entry.refusal().orElse("FAILED: " + entry.verification());
  }

  private static String check(Verification check) {
    if (!check.faults().isEmpty()) {
      return "FAILED";
    }
    return check.sampledRows() == 0 ? "in full" : "sampled";
  }

  private static void explain(Entry entry, PrintWriter out) {
    Verification check = entry.verification();
    if (!check.faults().isEmpty() && entry.worstCase().isPresent()) {
      out.println(
          entry.backend() + " is wrong: " + check + ". Indices count the rows used, from 0.");
    } else if (check.sampledRows() > 0) {
      out.println(
          entry.backend()
              + " keeps the order on every pair of rows. For "
              + check.sampledRows()
              + " rows, only a sample of the ways to split their levels was tried.");
    }
  }

  private static String time(Entry entry) {
    if (entry.turns() < 2) {
      return entry.turns() == 0 ? "not timed" : millis(entry, 0.5) + " (one call)";
    }
    return millis(entry, 0.5) + " (" + millis(entry, 0.25) + " to " + millis(entry, 0.75) + ")";
  }

  private static String millis(Entry entry, double share) {
    return TextTable.rounded(1e3 * entry.seconds(share), 3);
  }
}
