package io.isodrl.files.sheet;

import io.isodrl.files.cell.CellCollector;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Reads a workbook's cells. A date is a number of days that is shown in a date's format. */
final class SheetCells {
  /** Quoted text, escaped characters, and brackets such as [Red], in which a letter is no field. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  private static final Pattern DATE_FIELDS = Pattern.compile("[dmyhs]", Pattern.CASE_INSENSITIVE);
  private static final double MILLIS_A_DAY = 86_400_000;

  /** The number of 1 January 1970, in each of the two systems. */
  private static final int EPOCH_1900 = 25_569;

  private static final int EPOCH_1904 = 24_107;

  /** The last day that a spreadsheet can show is in the year 9999. */
  private static final int LAST_DAY = 2_958_465;

  private final boolean from1904;
  private final Map<Integer, Boolean> showsDate = new HashMap<>();

  /** The formulas met that have no stored result, as when a program wrote them. */
  int uncomputed;

  SheetCells(boolean from1904) {
    this.from1904 = from1904;
  }

  void give(@Nullable Cell cell, CellCollector cells) {
    Object value = cell == null ? null : cell.getValue();
    if (cell != null && value == null && cell.getFormula() != null) {
      uncomputed++;
      cells.missing();
    } else if (cell == null || value == null) {
      cells.missing();
    } else if (value instanceof Boolean flag) {
      cells.flag(flag);
    } else if (!(value instanceof BigDecimal number)) {
      cells.text(value.toString());
    } else if (isDate(cell, number.doubleValue())) {
      cells.moment(moment(number.doubleValue()));
    } else if (number.scale() == 0) {
      cells.decimal(number);
    } else {
      cells.number(number.doubleValue());
    }
  }

  /** Returns a cell as text, for finding the header. */
  String text(@Nullable Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    return value == null ? "" : value.toString();
  }

  private boolean isDate(Cell cell, double days) {
    Integer id = cell.getDataFormatId();
    return id != null
        && days >= 0
        && days <= LAST_DAY
        && showsDate.computeIfAbsent(id, known -> showsDate(known, cell.getDataFormatString()));
  }

  /** The formats below 164 are built in, and these of them are for dates and times. */
  private static boolean showsDate(int id, @Nullable String format) {
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || (format != null && DATE_FIELDS.matcher(LITERALS.matcher(format).replaceAll("")).find());
  }

  /** A time with no day counts from 1970, as it does in a text file. */
  private Instant moment(double days) {
    double since = days < 1 ? days : days - (from1904 ? EPOCH_1904 : EPOCH_1900);
    return Instant.ofEpochMilli(Math.round(since * MILLIS_A_DAY));
  }
}
