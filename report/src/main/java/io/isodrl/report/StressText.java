package io.isodrl.report;

import io.isodrl.report.StressTables.Grid;
import io.isodrl.report.StressTables.Line;
import io.isodrl.stress.StressResult;
import io.isodrl.text.TextTable;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;

/** Prints a stress test for a terminal. */
record StressText(StressWords words, PrintWriter out) {
  /** A longer remark goes below its table. */
  private static final int MAX_REMARK = 50;

  void print() {
    StressResult result = words.result();
    StressTables tables = new StressTables(words);
    Paragraph.print(out, "", words.headline());
    Paragraph.print(out, "", StressWords.NO_FORECAST);
    words.verdict().ifPresent(this::section);
    if (!words.warnings().isEmpty()) {
      section("Take care:");
      words.warnings().forEach(warning -> Paragraph.print(out, "  - ", warning));
    }
    out.println();
    print(tables.ranges());
    if (tables.showsLeastShift()) {
      Paragraph.print(out, "  ", StressWords.LEAST_SHIFT);
    }
    Grid moved = tables.moved();
    if (!moved.lines().isEmpty()) {
      section("Who causes the %s %s:".formatted(words.worstEnd(), words.first().title()));
      print(moved);
    }
    for (int m = 0; m < result.ranges().size() && !result.groups().isEmpty(); m++) {
      section("The " + result.ranges().get(m).title() + " by group:");
      print(tables.groups(m));
    }
    if (!result.scan().isEmpty()) {
      section(
          "The %s for a shift along one column, without the facts:"
              .formatted(words.first().title()));
      print(tables.scan());
      Paragraph.print(out, "  ", StressWords.BY_CHANCE);
    }
    section("The scenario:");
    Stream.of(words.direction(), words.size(), words.sampling())
        .forEach(sentence -> Paragraph.print(out, "  - ", sentence));
    if (!result.facts().isEmpty()) {
      print(tables.facts());
    }
    out.flush();
  }

  private void section(String title) {
    out.println();
    Paragraph.print(out, "", title);
  }

  private void print(Grid grid) {
    TextTable table =
        new TextTable(
            row(grid.header().get(0), grid.header().subList(1, grid.header().size()), ""));
    for (Line line : grid.lines()) {
      table.row(row(line.name(), line.cells(), isLong(line) ? "no answer" : line.remark()));
    }
    table.print(out);
    grid.lines().stream()
        .filter(StressText::isLong)
        .forEach(line -> Paragraph.print(out, "  - ", line.name() + " has " + line.remark()));
    if (!grid.leftOut().isEmpty()) {
      Paragraph.print(out, "  ", grid.leftOut());
    }
  }

  private static boolean isLong(Line line) {
    return line.remark().length() > MAX_REMARK;
  }

  private static String[] row(String name, List<String> cells, String remark) {
    return Stream.of(List.of("  " + name), cells, List.of(remark))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }
}
