package io.isodrl.bench.assess;

import io.isodrl.text.TextTable;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Figures beside the values that are required of them, and the statistics that they are made of.
 */
final class Scorecard {
  private final TextTable table;
  private int misses;

  /** Takes the title, and what the last column's figures for comparison are. */
  Scorecard(String title, String comparison) {
    table = new TextTable(title, "measured", "required", comparison);
  }

  void atLeast(String figure, double value, double required, int decimals, String comparison) {
    row(
        figure,
        value,
        decimals,
        "at least " + TextTable.fixed(required, decimals),
        value >= required,
        comparison);
  }

  void atMost(String figure, double value, double required, int decimals, String comparison) {
    row(
        figure,
        value,
        decimals,
        "at most " + TextTable.fixed(required, decimals),
        value <= required,
        comparison);
  }

  /** Adds a figure of which nothing is required. */
  void report(String figure, double value, int decimals, String comparison) {
    row(figure, value, decimals, "", true, comparison);
  }

  private void row(
      String figure,
      double value,
      int decimals,
      String required,
      boolean isMet,
      String comparison) {
    misses += isMet ? 0 : 1;
    table.row(
        "  " + figure,
        TextTable.fixed(value, decimals),
        required + (isMet ? "" : ": MISSED"),
        comparison);
  }

  /** Prints the table, and returns the number of figures that missed. */
  int print(PrintWriter out) {
    table.print(out);
    out.println();
    out.flush();
    return misses;
  }

  static <T> double count(List<T> trials, Predicate<T> holds) {
    return (double) trials.stream().filter(holds).count();
  }

  static <T> double percent(List<T> trials, Predicate<T> holds) {
    return 100 * count(trials, holds) / trials.size();
  }

  static <T> double mean(List<T> trials, ToDoubleFunction<T> value) {
    return trials.stream().mapToDouble(value).average().orElseThrow();
  }

  static <T> double rms(List<T> trials, ToDoubleFunction<T> value) {
    return Math.sqrt(mean(trials, trial -> Math.pow(value.applyAsDouble(trial), 2)));
  }

  static <T> double median(List<T> trials, ToDoubleFunction<T> value) {
    double[] sorted = trials.stream().mapToDouble(value).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
