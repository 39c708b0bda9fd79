package io.isodrl.report;

import io.isodrl.text.TextTable;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A table with a line for each period or group, for the terminal and the page. A column in which no
 * line has anything is left out.
 *
 * @param header its first cell is the title
 * @param words how many columns at the end hold words, and not figures
 * @param leftOut says which lines are not shown, if any
 */
record Grid(List<String> header, List<List<String>> lines, int words, String leftOut) {
  private IntStream used() {
    return IntStream.range(0, header.size())
        .filter(c -> lines.stream().anyMatch(line -> !line.get(c).isEmpty()));
  }

  void print(PrintWriter out) {
    int[] used = used().toArray();
    TextTable table =
        new TextTable(IntStream.of(used).mapToObj(header::get).toArray(String[]::new));
    for (List<String> line : lines) {
      table.row(
          IntStream.of(used)
              .mapToObj(c -> (c == 0 ? "  " : "") + line.get(c))
              .toArray(String[]::new));
    }
    out.println();
    table.print(out);
    if (!leftOut.isEmpty()) {
      out.println("  " + leftOut);
    }
  }

  Map<String, Object> values() {
    int[] used = used().skip(1).toArray();
    return Map.of(
        "title", header.get(0),
        "header", cells(header, used),
        "lines",
            lines.stream()
                .map(line -> Map.of("name", line.get(0), "cells", cells(line, used)))
                .toList(),
        "leftOut", leftOut);
  }

  private List<Map<String, Object>> cells(List<String> line, int[] used) {
    return IntStream.of(used)
        .mapToObj(
            c ->
                Map.<String, Object>of(
                    "column",
                    header.get(c),
                    "text",
                    line.get(c),
                    "isFigure",
                    c < header.size() - words))
        .toList();
  }
}
