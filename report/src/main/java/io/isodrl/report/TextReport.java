package io.isodrl.report;

import static io.isodrl.table.shared.Words.figure;

import io.isodrl.assess.Assessment;
import io.isodrl.table.shared.TextTable;
import io.isodrl.table.shared.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Prints a verdict for a person at a terminal. */
record TextReport(Verdict verdict, PrintWriter out) {
  private static final int MAX_DRIVERS = 5;

  /**
   * A year of weeks fits one table. Several groups share twice as many lines, but have some each.
   */
  private static final int MAX_PERIODS = 60;

  private static final int MIN_PERIODS = 6;

  /** Prints the headline and the main figures. */
  void printSummary() {
    Paragraph.print(out, "", verdict.headline());
    if (verdict.history().exists()) {
      printPeriods(verdict.history());
      section("All periods together: " + verdict.ofTheWhole());
    }
    out.println();
    TextTable figures = new TextTable();
    verdict.figures().forEach(one -> figures.row("  " + one.name(), one.value(), one.remark()));
    figures.print(out);
    verdict.explanation().ifPresent(this::section);
  }

  void print() {
    printSummary();
    section(verdict.shift() + (verdict.result().drivers().isEmpty() ? "" : " What moved:"));
    TextTable drivers = new TextTable();
    verdict.result().drivers().stream()
        .limit(MAX_DRIVERS)
        .forEach(
            driver ->
                drivers.row(
                    "  " + Words.tame(driver.feature()),
                    Words.percent(driver.share()),
                    driver.change()));
    drivers.print(out);
    printMeasures();
    verdict.calibration().ifPresent(this::section);
    printGroups();
    section("Can it be trusted? " + verdict.trust().answer());
    list(verdict.warnings());
    if (!verdict.notes().isEmpty()) {
      section("Notes:");
      list(verdict.notes());
    }
    section("It assumes:");
    list(verdict.trust().assumptions());
    verdict
        .nextStep()
        .ifPresent(
            next -> {
              section(next.sentence());
              out.println("  " + next.line());
            });
    out.flush();
  }

  private void printPeriods(History history) {
    history.trackRecord().ifPresent(this::section);
    history.gate().ifPresent(this::section);
    List<Series> all = history.series();
    int most = Math.max(MIN_PERIODS, Math.min(MAX_PERIODS, 2 * MAX_PERIODS / all.size()));
    for (Series series : all) {
      String title = series.group().isEmpty() ? "By period" : series.group();
      TextTable table =
          new TextTable(
              cells(
                  series,
                  new Series.Row(
                      title, "rows", "estimate", "range", "carried", "checked", "moved", ""),
                  ""));
      series.rows(most).forEach(row -> table.row(cells(series, row, "  ")));
      out.println();
      table.print(out);
      if (!series.leftOut(most).isEmpty()) {
        out.println("  " + series.leftOut(most));
      }
    }
    section(history.legend());
  }

  private static String[] cells(Series series, Series.Row row, String indent) {
    List<String> cells =
        new ArrayList<>(List.of(indent + row.name(), row.rows(), row.estimate(), row.range()));
    if (series.hasCarried()) {
      cells.add(row.carried());
    }
    if (series.hasLabels()) {
      cells.add(row.checked());
    }
    cells.addAll(List.of(row.moved(), row.remark()));
    return cells.toArray(String[]::new);
  }

  private void printMeasures() {
    if (!verdict.measures().isEmpty()) {
      out.println();
      TextTable table = new TextTable(verdict.measuresTitle(), "before", "estimate");
      verdict.measures().forEach(one -> table.row("  " + one.name(), one.before(), one.after()));
      table.print(out);
    }
  }

  void printGroups() {
    if (verdict.groups().isEmpty()) {
      return;
    }
    boolean isLabelled = verdict.result().checked().isPresent();
    TextTable table =
        isLabelled
            ? new TextTable("By group", "rows", "estimate", "range", "checked", "checked range", "")
            : new TextTable("By group", "rows", "estimate", "range", "");
    verdict.groups().forEach((name, group) -> table.row(cells(name, group, isLabelled)));
    out.println();
    table.print(out);
  }

  private String[] cells(String name, Assessment group, boolean isLabelled) {
    List<String> cells = new ArrayList<>();
    cells.add("  " + Words.tame(name));
    cells.add(Long.toString(group.targetRowsInAll()));
    cells.add(figure(group.targetRisk()));
    cells.add(Verdict.range(group.lowerBound(), group.upperBound()));
    if (isLabelled) {
      cells.add(Trust.checked(group).map(by -> figure(by.targetRisk())).orElse(""));
      cells.add(
          Trust.checked(group)
              .map(by -> Verdict.range(by.lowerBound(), by.upperBound()))
              .orElse(""));
    }
    cells.add(verdict.trust().remark(group));
    return cells.toArray(String[]::new);
  }

  private void section(String text) {
    out.println();
    Paragraph.print(out, "", text);
  }

  private void list(List<String> items) {
    items.forEach(item -> Paragraph.print(out, "  - ", item));
  }
}
