package io.isodrl.files.sheet;

import io.isodrl.files.source.RowLog;
import io.isodrl.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * What a sheet says of whole areas below its header. A merged area shows its first cell's value in
 * all of its cells, and the row of totals that a table declares is no data.
 */
final class SheetAreas {
  /** A rectangle, with its lines from 1 and its columns from 0. */
  private record Area(int top, int bottom, int left, int right) {
    static Area of(String range) {
      String from = range.replace("$", "").replaceFirst(":.*", "");
      String to = range.replace("$", "").replaceFirst(".*:", "");
      return new Area(line(from), line(to), SheetRows.columnOf(from), SheetRows.columnOf(to));
    }

    private static int line(String reference) {
      return Integer.parseInt(reference.replaceFirst("^\\D+", ""));
    }
  }

  private final Queue<Area> mergesBelow = new PriorityQueue<>(Comparator.comparingInt(Area::top));
  private final Map<Area, SheetCell> openMerges = new HashMap<>();
  private final List<Area> totals = new ArrayList<>();
  private final int width;
  private long filled;
  private long firstTotal;

  SheetAreas(Workbook book, Workbook.Sheet sheet, int width) throws IOException {
    this.width = width;
    if (book.mayMerge(sheet)) {
      try (XmlPart xml = book.open(sheet.part())) {
        while (xml.next()) {
          if (xml.is("mergeCell")) {
            mergesBelow.add(Area.of(xml.attribute("ref")));
          }
        }
      }
    }
    for (String part : book.related(sheet.part(), "table")) {
      try (XmlPart xml = book.open(part)) {
        if (xml.next() && xml.attribute("totalsRowCount").equals("1")) {
          totals.add(Area.of(xml.attribute("ref")));
        }
      }
    }
  }

  /** Empties the row's cells that are a table's totals. */
  void clearTotals(SheetRows row) {
    for (Area table : totals) {
      for (int column = table.left;
          table.bottom == row.line && column <= Math.min(table.right, width - 1);
          column++) {
        row.set(column, null);
        firstTotal = firstTotal == 0 ? row.line : firstTotal;
      }
    }
  }

  /** Fills the row's merged cells. Rows must come in order. */
  void fillMerged(SheetRows row) {
    while (!mergesBelow.isEmpty() && mergesBelow.element().top <= row.line) {
      Area area = mergesBelow.remove();
      SheetCell first = area.top == row.line ? row.get(area.left) : null;
      if (first != null) {
        openMerges.put(area, first);
      }
    }
    openMerges.keySet().removeIf(area -> area.bottom < row.line);
    openMerges.forEach(
        (area, first) -> {
          for (int column = area.left; column <= Math.min(area.right, width - 1); column++) {
            filled += row.get(column) == null ? 1 : 0;
            row.set(column, first);
          }
        });
  }

  void report(RowLog log) {
    if (filled > 0) {
      log.notes.add(
          "gave "
              + Words.count(filled, "merged cell")
              + " the value that the sheet shows across them");
    }
    if (firstTotal > 0) {
      log.notes.add(
          "left out line "
              + firstTotal
              + " of the sheet, which its table declares to be a row of totals");
    }
  }
}
