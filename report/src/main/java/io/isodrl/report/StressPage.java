package io.isodrl.report;

import io.isodrl.report.StressTables.Grid;
import io.isodrl.stress.Axis;
import io.isodrl.stress.Range;
import io.isodrl.stress.StressResult;
import io.isodrl.stress.StressResult.Moved;
import io.isodrl.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a stress test as one page. Each list has a limit, and each name is cut short. */
record StressPage(StressWords words) {
  /** So many columns have their bands drawn. */
  private static final int MAX_PROFILES = 4;

  private static final int MAX_NOTES = 60;

  String html() {
    StressResult result = words.result();
    StressTables tables = new StressTables(words);
    List<Range> ranges = result.ranges();
    Map<String, Object> values = new HashMap<>();
    values.put("table", Words.tame(Verdict.lastName(result.table())));
    values.put("rows", Words.count(result.rows(), "row"));
    values.put("headline", words.headline());
    values.put("noForecast", StressWords.NO_FORECAST);
    values.put("state", state());
    values.put("gate", words.verdict().orElse(""));
    values.put("warnings", words.warnings());
    values.put("facts", grid(tables.facts()));
    values.put("direction", words.direction());
    values.put("size", words.size());
    values.put("leastShift", tables.showsLeastShift() ? StressWords.LEAST_SHIFT : "");
    values.put("confidence", words.confidence());
    values.put("limit", words.gate().isPresent());
    values.put(
        "ranges",
        ranges.stream()
            .map(range -> StressCharts.range(range, tables.showsLeastShift(), limit(range)))
            .toList());
    List<Map<String, Object>> growth =
        ranges.stream()
            .filter(range -> range.growth().size() > 1 && !StressWarnings.hasNoSize(result))
            .map(range -> StressCharts.growth(range, result.set(), limit(range)))
            .toList();
    values.put("hasGrowth", !growth.isEmpty());
    values.put("growth", growth);
    values.put("hasFacts", !result.facts().isEmpty());
    values.put("worstEnd", words.worstEnd());
    values.put("first", words.first().title());
    values.put("moved", grid(tables.moved()));
    values.put(
        "profiles",
        profiles().map(column -> StressCharts.bands(column, result.bands(column))).toList());
    values.put(
        "groups",
        IntStream.range(0, result.groups().isEmpty() ? 0 : ranges.size())
            .mapToObj(m -> Map.of("title", ranges.get(m).title(), "grid", grid(tables.groups(m))))
            .toList());
    values.put("scan", grid(tables.scan()));
    values.put("byChance", StressWords.BY_CHANCE);
    values.put("assumptions", words.assumptions());
    values.put("hasNotes", !words.notes().isEmpty());
    values.put("notes", words.notes().stream().limit(MAX_NOTES).toList());
    values.put("moreNotes", "");
    return Template.fill("stress.html", values);
  }

  private String state() {
    boolean fails = words.gate().flatMap(StressWords.Gate::failure).isPresent();
    return fails ? "unsupported" : words.warnings().isEmpty() ? "assumed" : "doubtful";
  }

  private OptionalDouble limit(Range range) {
    return words.gate().filter(gate -> range.equals(words.first())).stream()
        .mapToDouble(StressWords.Gate::limit)
        .findFirst();
  }

  /** Returns the order's columns that move, and then the others that move most. */
  private Stream<String> profiles() {
    List<String> moving =
        words.result().moved().stream()
            .filter(moved -> Math.abs(moved.change()) >= StressTables.LEAST_CHANGE)
            .map(Moved::column)
            .toList();
    return Stream.concat(
            words.result().axes().stream().map(Axis::column).filter(moving::contains),
            moving.stream())
        .distinct()
        .limit(MAX_PROFILES);
  }

  /** Returns the table as a list of one, or none if it is empty. */
  private static List<Map<String, Object>> grid(Grid grid) {
    int width = grid.header().size();
    List<Map<String, Object>> lines =
        grid.lines().stream()
            .map(
                line ->
                    Map.<String, Object>of(
                        "name", line.name(),
                        "cells", line.cells(),
                        "remark", line.remark(),
                        "width", width))
            .toList();
    return lines.isEmpty()
        ? List.of()
        : List.of(
            Map.of(
                "corner", grid.header().get(0),
                "header", grid.header().subList(1, width),
                "lines", lines,
                "leftOut", grid.leftOut()));
  }
}
