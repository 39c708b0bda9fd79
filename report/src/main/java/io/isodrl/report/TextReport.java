package io.isodrl.report;

import static io.isodrl.text.Words.figure;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.text.TextTable;
import io.isodrl.text.Words;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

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
    verdict.gate().map(GateWords::verdict).ifPresent(this::section);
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
    List<Series> all = history.series();
    int most = Math.max(MIN_PERIODS, Math.min(MAX_PERIODS, 2 * MAX_PERIODS / all.size()));
    all.forEach(series -> series.grid(most).print(out));
    section(history.legend());
    all.stream()
        .filter(Series::hasLabels)
        .flatMap(series -> series.measures(verdict.measures(), most).stream())
        .forEach(grid -> grid.print(out));
  }

  private void printMeasures() {
    verdict.measures().ofWhole().ifPresent(grid -> grid.print(out));
    verdict.measures().decision().ifPresent(this::section);
  }

  void printGroups() {
    if (!verdict.groups().isEmpty()) {
      List<String> header =
          List.of("By group", "rows", "estimate", "range", "checked", "checked range", "");
      List<List<String>> lines =
          verdict.groups().entrySet().stream()
              .map(one -> line(one.getKey(), one.getValue()))
              .toList();
      new Grid(header, lines, 1, "").print(out);
    }
  }

  private List<String> line(String name, Assessment group) {
    Optional<Checked> labels = Verdict.checked(group);
    return List.of(
        Words.tame(name),
        Long.toString(group.targetRowsInAll()),
        Verdict.estimate(group).stream().mapToObj(Words::figure).findFirst().orElse(""),
        Series.hasRange(group) ? Verdict.range(group.lowerBound(), group.upperBound()) : "",
        labels.map(by -> figure(by.targetRisk())).orElse(""),
        labels.map(by -> Verdict.range(by.lowerBound(), by.upperBound())).orElse(""),
        verdict.trust().remark(group));
  }

  private void section(String text) {
    out.println();
    Paragraph.print(out, "", text);
  }

  private void list(List<String> items) {
    items.forEach(item -> Paragraph.print(out, "  - ", item));
  }
}
