package io.isodrl.files.sheet;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.isodrl.files.cell.CellCollector;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;

/**
 * One cell as a sheet stores it. A formula is never read, only its stored result.
 *
 * @param type "s" if the value points to a shared string, "b" for a flag, "d" for a date in ISO
 *     8601, "n" for a number, or another for a text
 * @param value empty for a formula that has no result
 * @param style says how a number is shown
 * @param isFormula whether it was calculated
 */
record SheetCell(String type, String value, int style, boolean isFormula) {
  /** Returns the cell as text, with a number as it is stored. */
  String text(Workbook book) throws IOException {
    return switch (type) {
      case "s" -> book.strings.get(Integer.parseInt(value.strip()));
      case "b" -> Boolean.toString(flag());
      default -> value;
    };
  }

  private boolean flag() {
    return value.equals("1") || value.equalsIgnoreCase("true");
  }

  boolean lacksResult() {
    return isFormula && value.isEmpty();
  }

  boolean isFilled(Workbook book) throws IOException {
    return lacksResult() || !text(book).isBlank();
  }

  void addTo(CellCollector column, Workbook book) throws IOException {
    if (value.isEmpty()) {
      column.missing();
    } else if (type.equals("b")) {
      column.flag(flag());
    } else if (type.equals("n")) {
      addNumber(column, book);
    } else {
      addText(text(book), column);
    }
  }

  private void addNumber(CellCollector column, Workbook book) {
    double number = JavaDoubleParser.parseDouble(value);
    Instant moment = book.dates.moment(style, number);
    if (moment != null) {
      column.moment(moment, false);
    } else if (Math.abs(number) >= 0x1p53 && value.matches("-?\\d+")) {
      column.decimal(new BigDecimal(value));
    } else {
      column.number(number);
    }
  }

  /** A sheet has no null, so a person who types NA means no more by it than one who writes CSV. */
  private static void addText(String text, CellCollector column) {
    column.text(text, text.chars().anyMatch(Character::isDigit));
  }
}
