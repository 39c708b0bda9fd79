package io.isodrl.files.sheet;

import com.fasterxml.jackson.core.io.NumberInput;
import io.isodrl.files.cell.CellCollector;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;

/**
 * One cell as a sheet stores it. A formula is never calculated: its stored result counts.
 *
 * @param type "s" if the value points to a shared string, "b" for a flag, "d" for a date in ISO
 *     8601, "n" for a number, "e" for an error, or another for a text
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

  /** Some writers store INF and NaN as numbers. */
  boolean isNumber() {
    return type.equals("n") && !value.toLowerCase(Locale.ROOT).contains("n");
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
    } else if (isNumber()) {
      addNumber(column, book);
    } else {
      column.text(text(book), !type.equals("n") && !type.equals("e"));
    }
  }

  private void addNumber(CellCollector column, Workbook book) {
    double number = NumberInput.parseDouble(value, true);
    Instant moment = book.dates.moment(style, number);
    if (moment != null) {
      column.moment(moment, false);
    } else if (Math.abs(number) >= 0x1p53 && value.matches("-?\\d+")) {
      column.decimal(new BigDecimal(value));
    } else {
      column.number(number);
    }
  }
}
