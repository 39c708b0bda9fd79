package io.isodrl.files.sheet;

import io.isodrl.files.message.Unreadable;
import io.isodrl.files.source.Limits;
import io.isodrl.threads.Workers;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Walks a sheet's rows from the top, and holds one at a time. */
final class SheetRows implements Closeable {
  /** A formula that only sums up a range of one column, as a spreadsheet's subtotals do. */
  private static final Pattern TOTAL =
      Pattern.compile("(?:SUM\\(|SUBTOTAL\\(\\d+, ?)\\$?([A-Z]+)\\$?\\d+(?::\\$?\\1\\$?\\d+)?\\)");

  /** The row's cells by column, with null where there is none. */
  final List<@Nullable SheetCell> cells = new ArrayList<>();

  /** The row's number in the sheet, from 1. */
  long line;

  /** The first column in which the row adds up cells above or below it, or −1. */
  int totalledColumn;

  private final String file;
  private final Workbook book;
  private final String part;
  private final XmlPart xml;

  SheetRows(String file, Workbook book, Workbook.Sheet sheet) throws IOException {
    this.file = file;
    this.book = book;
    part = sheet.part();
    xml = book.open(part);
  }

  /** Returns the column, from 0, of a reference such as "AB12". */
  static int columnOf(String reference) {
    int column = 0;
    for (int at = 0;
        at < reference.length() && reference.charAt(at) >= 'A' && column <= Limits.COLUMNS;
        at++) {
      column = 26 * column + (reference.charAt(at) & 31);
    }
    return column - 1;
  }

  /** Moves to the next row that is stored, or returns false if there is none. */
  boolean next() throws IOException {
    while (xml.next()) {
      if (xml.is("tablePart") && book.related(part, "table").isEmpty()) {
        throw Unreadable.damaged("a table is missing");
      }
      if (xml.is("row") && xml.depth() == 3) {
        Workers.checkInterrupt();
        line = Math.max(line + 1, number(xml.attribute("r")));
        readCells();
        return true;
      }
    }
    return false;
  }

  private static int number(String digits) {
    return digits.isEmpty() ? 0 : Integer.parseInt(digits);
  }

  private void readCells() throws IOException {
    cells.clear();
    totalledColumn = -1;
    int column = -1;
    for (int row = xml.depth(); xml.nextWithin(row); ) {
      if (xml.is("c")) {
        String reference = xml.attribute("r");
        column = reference.isEmpty() ? column + 1 : columnOf(reference);
        set(column, readCell(column));
      }
    }
  }

  private @Nullable SheetCell readCell(int column) throws IOException {
    String type = xml.attribute("t");
    int style = number(xml.attribute("s"));
    String value = null;
    boolean isFormula = false;
    for (int cell = xml.depth(); xml.nextWithin(cell); ) {
      if (xml.is("f")) {
        isFormula = true;
        Matcher total = TOTAL.matcher(xml.text());
        totalledColumn =
            totalledColumn < 0 && total.matches() && columnOf(total.group(1)) == column
                ? column
                : totalledColumn;
      } else if (xml.is("v") || xml.is("is")) {
        value = xml.is("v") ? xml.text() : xml.richText();
      }
    }
    // An empty text is a result, and an empty number is none.
    boolean isEmpty = value == null || value.isEmpty();
    return isEmpty && (!isFormula || (value != null && type.equals("str")))
        ? null
        : new SheetCell(
            type.isEmpty() || isEmpty ? "n" : type, value == null ? "" : value, style, isFormula);
  }

  @Nullable SheetCell get(int column) {
    return column < cells.size() ? cells.get(column) : null;
  }

  void set(int column, @Nullable SheetCell cell) {
    if (cell != null && column >= Limits.COLUMNS) {
      throw Limits.manyColumns(file);
    }
    while (cell != null && cells.size() <= column) {
      cells.add(null);
    }
    if (column < cells.size()) {
      cells.set(column, cell);
    }
  }

  /** Returns the first filled column from a given one on, or -1 if there is none. */
  int nextFilled(int from) throws IOException {
    for (int column = from; column < cells.size(); column++) {
      SheetCell cell = cells.get(column);
      if (cell != null && cell.isFilled(book)) {
        return column;
      }
    }
    return -1;
  }

  String text(int column) throws IOException {
    SheetCell cell = get(column);
    return cell == null ? "" : cell.text(book);
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
