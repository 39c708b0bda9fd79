package io.isodrl.files.sheet;

import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.ColumnNames;
import io.isodrl.files.source.RowLog;
import io.isodrl.text.Words;

/**
 * Watches the formulas in the wanted columns for results that were never calculated. A program that
 * writes formulas stores no result, or stores 0 and asks the spreadsheet to calculate them on
 * opening.
 */
final class FormulaResults {
  /** So few formulas below other cells may be a summary, which is left out whatever it holds. */
  private static final int SUMMARY = 3;

  private final long[] formulas;
  private final long[] zeros;
  private long absent;

  FormulaResults(int width) {
    formulas = new long[width];
    zeros = new long[width];
  }

  void add(int column, SheetCell cell) {
    if (cell.lacksResult()) {
      absent++;
    } else if (cell.isFormula()) {
      formulas[column]++;
      zeros[column] += cell.value().equals("0") ? 1 : 0;
    }
  }

  /** Refuses a column of nothing but placeholders, and warns of any other doubt. */
  void report(boolean isUncalculated, ColumnNames header, long rows, RowLog log) {
    if (absent > 0) {
      log.urgent.add(
          Words.count(absent, "formula")
              + " with no stored result counted as empty; a spreadsheet program stores results when"
              + " it saves");
    }
    for (int c = 0; isUncalculated && c < formulas.length; c++) {
      String name = header.names().get(c);
      if (zeros[c] == formulas[c] && (zeros[c] > SUMMARY || 2 * zeros[c] > rows)) {
        throw new BadFile(
            Words.place(header.file(), name)
                + "its formulas were never calculated: each has the result 0, and the workbook asks"
                + " for a full calculation. Recalculate and save it in a spreadsheet program.");
      }
      if (formulas[c] > 0) {
        log.notes.add(
            "the workbook asks for a full calculation, so the stored results of "
                + Words.count(formulas[c], "formula")
                + " in "
                + Words.quote(name)
                + " may be wrong; a spreadsheet program can recalculate them");
      }
    }
  }
}
