package io.isodrl.cli.assess;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Gate;
import io.isodrl.assess.Period;
import io.isodrl.files.TableWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Writes a line for each period of an assessment, gaps too, or else for each group. */
final class PartsTable {
  private record Line(String group, Optional<Period> period, Optional<Assessment> result) {}

  private final List<Line> lines;
  private final TableWriter table;

  private PartsTable(List<Line> lines) {
    this.lines = lines;
    table = new TableWriter(lines.size());
  }

  static TableWriter of(Assessment whole, boolean hasPeriods, Optional<Gate> gate) {
    boolean hasGroups = whole.periods().isEmpty();
    Map<String, Assessment> series = hasGroups ? whole.groups() : Map.of("", whole);
    List<Line> lines = new ArrayList<>();
    series.forEach(
        (name, own) -> {
          own.periods()
              .forEach(one -> lines.add(new Line(name, Optional.of(one), one.assessment())));
          if (!hasPeriods) {
            lines.add(new Line(name, Optional.empty(), Optional.of(own)));
          }
        });
    PartsTable parts = new PartsTable(lines);
    if (hasGroups) {
      parts.text("group", line -> Optional.of(line.group));
    }
    if (hasPeriods) {
      parts.text("period", line -> line.period.map(Period::name));
      parts.text("from", line -> line.period.map(Period::from));
      parts.text("to", line -> line.period.map(Period::to));
      parts.text("short", line -> line.period.map(Period::isShort));
    }
    parts.addFigures();
    if (hasPeriods) {
      parts.addRecord();
    }
    Function<Line, Optional<Gate.Check>> check =
        line -> gate.flatMap(verdict -> line.result.flatMap(verdict::check));
    gate.ifPresent(
        verdict -> parts.text("passes", line -> check.apply(line).map(Gate.Check::passes)));
    parts.addDetails(whole);
    return parts.table;
  }

  private void addFigures() {
    table.integers("rows", k -> lines.get(k).result.map(Assessment::targetRowsInAll).orElse(0L));
    number("sourceRisk", Assessment::sourceRisk);
    number("targetRisk", Assessment::targetRisk);
    number("lowerBound", Assessment::lowerBound);
    number("upperBound", Assessment::upperBound);
    text("supported", line -> line.result.map(Assessment::isSupported));
    table.integers(
        "labels",
        k -> lines.get(k).result.flatMap(Assessment::checked).map(Checked::rows).orElse(0));
    checked("checkedRisk", Checked::targetRisk);
    checked("checkedLowerBound", Checked::lowerBound);
    checked("checkedUpperBound", Checked::upperBound);
  }

  private void addRecord() {
    text("held", line -> line.period.flatMap(Period::held));
    table.numbers(
        "carriedBound", k -> lines.get(k).period.orElseThrow().carriedBound().orElse(Double.NaN));
    text("worse", line -> line.result.flatMap(result -> line.period).map(Period::isWorse));
  }

  private void addDetails(Assessment whole) {
    for (String name : whole.metrics().keySet()) {
      number(name, result -> result.standingMetrics().getOrDefault(name, Double.NaN));
    }
    number("radius", Assessment::radius);
    list("drivers", result -> result.drivers().stream().map(Assessment.Driver::feature));
    list("findings", result -> result.findings().stream().map(Assessment.Finding::code).distinct());
    text("measuresByLabels", line -> line.result.map(result -> !result.checkedMetrics().isEmpty()));
  }

  private void text(String name, Function<Line, Optional<?>> cell) {
    table.texts(name, k -> cell.apply(lines.get(k)).map(String::valueOf).orElse(""));
  }

  private void number(String name, ToDoubleFunction<Assessment> cell) {
    table.numbers(name, k -> lines.get(k).result.map(cell::applyAsDouble).orElse(Double.NaN));
  }

  private void checked(String name, ToDoubleFunction<Checked> cell) {
    number(name, result -> result.checked().map(cell::applyAsDouble).orElse(Double.NaN));
  }

  private void list(String name, Function<Assessment, Stream<String>> cell) {
    table.lists(name, k -> lines.get(k).result.stream().flatMap(cell).toList());
  }
}
