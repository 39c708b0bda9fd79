package io.isodrl.files.sheet;

import io.isodrl.files.cell.CellCollector;
import io.isodrl.files.source.Line;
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
import org.jspecify.annotations.Nullable;

/**
 * What a sheet says of whole areas. A merged area shows its first cell's value in all of its cells,
 * and a row of totals is no data.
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

  private long filled;
  private long totalRows;
  private long firstTotal;

  SheetAreas(Workbook book, Workbook.Sheet sheet) throws IOException {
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

  /** Repeats a name that is merged downwards, as beside a header of two lines. */
  void fillDown(List<Line> lines) {
    for (Area area : mergesBelow) {
      String name = "";
      for (Line line : lines) {
        name = line.number() == area.top ? line.cell(area.left) : name;
        if (!name.isEmpty() && line.number() <= area.bottom) {
          line.cells().set(area.left, name);
        }
      }
    }
  }

  /** Empties the row's totals: those that a table declares, and a row of formulas that sum up. */
  void clearTotals(SheetRows row, @Nullable CellCollector[] columns) {
    boolean isTotal = row.totalledColumn >= 0 && row.totalledColumn < columns.length;
    for (int column = 0; isTotal && column < columns.length; column++) {
      SheetCell cell = row.get(column);
      isTotal = columns[column] == null || cell == null || cell.isFormula() || !cell.isNumber();
    }
    if (isTotal) {
      row.cells.clear();
    }
    for (Area table : totals) {
      for (int column = table.left;
          table.bottom == row.line && column <= Math.min(table.right, columns.length - 1);
          column++) {
        row.set(column, null);
        isTotal = true;
      }
    }
    if (isTotal && totalRows++ == 0) {
      firstTotal = row.line;
    }
  }

  /** Fills the row's merged cells. Rows must come in order. */
  void fillMerged(SheetRows row, int width) {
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
    if (totalRows > 0) {
      log.notes.add(
          "left out %s of totals, first in line %d of the sheet"
              .formatted(Words.count(totalRows, "row"), firstTotal));
    }
  }
}
