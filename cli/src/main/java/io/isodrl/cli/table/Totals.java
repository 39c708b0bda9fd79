package io.isodrl.cli.table;

import io.isodrl.assess.data.Words;
import io.isodrl.cli.table.cell.ReadColumn;
import io.isodrl.cli.table.source.Tally;
import java.util.Collection;
import java.util.stream.IntStream;

/**
 * Finds the rows at the end of a table that sum up the others.
 *
 * <p>A last row that is labelled as a total is one, unless earlier rows have such a label too, as a
 * category would. "Average" may be a rating, so that row must also hold a mean. A row with no such
 * label is a total only if its sums leave no room for chance.
 */
final class Totals {
  static final int MAX_ROWS = 3;

  /** A summary may have been rounded to about three digits. */
  private static final double ROUNDING = 5e-3;

  /** A row that is the sum of this many others, in every column that has a number, is no chance. */
  private static final int CONVINCING = 12;

  private Totals() {}

  /** Returns the number of rows that are data, and notes what was decided. */
  static int dataRows(Tally tally, Collection<ReadColumn> columns) {
    int rows = tally.rows();
    int end = rows;
    while (end > Math.max(1, rows - MAX_ROWS)
        && (tally.sums.get(end - 1) || tally.means.get(end - 1))) {
      end--;
    }
    int data = end;
    boolean isCategory = tally.sums.previousSetBit(data - 1) >= 0;
    if (data < rows
        && !isCategory
        && IntStream.range(data, rows)
            .allMatch(
                row ->
                    tally.sums.get(row)
                        || columns.stream().anyMatch(c -> isSummary(c, data, row, data))
                        || isEmpty(columns, row))) {
      tally.notes.add(
          "left out the last "
              + (rows - data == 1 ? "row" : Words.count(rows - data, "row"))
              + ", which looks like a summary of the others");
      return data;
    }
    if (isCategory || data < rows) {
      int first = isCategory ? tally.sums.nextSetBit(0) : data;
      tally.notes.add(readAsData(first + 1L));
    } else if (isUnlabelledTotal(columns, rows - 1)) {
      tally.notes.add("left out the last row, which is the total of the others");
      return rows - 1;
    }
    return rows;
  }

  static String readAsData(long row) {
    return "row " + row + " looks like a summary, and was read as data; remove it if it is one";
  }

  private static boolean isEmpty(Collection<ReadColumn> columns, int row) {
    return columns.stream().allMatch(column -> Double.isNaN(column.peek(row)));
  }

  private static boolean isUnlabelledTotal(Collection<ReadColumn> columns, int last) {
    long evidence = 0;
    for (ReadColumn column : columns) {
      double total = column.peek(last);
      if (Double.isNaN(total)) {
        continue;
      }
      // A total of positive numbers is above each, which spares most tables the sum.
      if (last == 0
          || !(total > column.peek(0))
          || !(total > column.peek(last - 1))
          || !isSummary(column, last, last, 1)) {
        return false;
      }
      evidence +=
          IntStream.range(0, last).filter(row -> column.peek(row) > total / last / 4).count();
    }
    return evidence >= CONVINCING;
  }

  /** Returns whether a row's cell is the sum of the first rows' cells, over a divisor. */
  private static boolean isSummary(ReadColumn column, int rows, int row, int divisor) {
    double sum = 0;
    for (int k = 0; k < rows; k++) {
      sum += Double.isNaN(column.peek(k)) ? 0 : column.peek(k);
    }
    return Math.abs(column.peek(row) - sum / divisor)
        <= (divisor == 1 ? ROUNDING / 10 : ROUNDING) * Math.abs(sum / divisor);
  }
}
