package io.isodrl.cli.table;

import io.isodrl.cli.table.cell.ReadColumn;
import io.isodrl.cli.table.source.Tally;
import io.isodrl.cli.terminal.BadInput;
import java.util.List;

/** What {@link Totals} finds, for a table whose rows cannot be taken back. It can only refuse. */
final class RunningTotals {
  /** A total may have been rounded to about four digits. */
  private static final double ROUNDING = 5e-4;

  private final double[] sums;
  private final double[] lasts;
  private long rows;
  private long firstLabelled;

  RunningTotals(int columns) {
    sums = new double[columns];
    lasts = new double[columns];
  }

  void add(Tally tally, List<ReadColumn> batch) {
    for (int row = 0; row < tally.rows(); row++) {
      rows++;
      firstLabelled =
          firstLabelled == 0 && (tally.sums.get(row) || tally.means.get(row))
              ? rows
              : firstLabelled;
      for (int c = 0; c < sums.length; c++) {
        sums[c] += Double.isNaN(lasts[c]) ? 0 : lasts[c];
        lasts[c] = batch.get(c).peek(row);
      }
    }
  }

  void refuseSummary(String file, Tally tally) {
    boolean isTotal = false;
    for (int c = 0; c < sums.length; c++) {
      isTotal |= lasts[c] > 1 && Math.abs(lasts[c] - sums[c]) <= ROUNDING * sums[c];
    }
    for (int c = 0; c < sums.length; c++) {
      isTotal &= !(Math.abs(lasts[c] - sums[c]) > ROUNDING * Math.abs(sums[c]));
    }
    if (isTotal || firstLabelled > rows - Totals.MAX_ROWS) {
      throw new BadInput(
          file
              + ", row "
              + (isTotal ? rows : firstLabelled)
              + ": this looks like a summary of the rows above. Remove it.");
    }
    if (firstLabelled > 0) {
      tally.notes.add(Totals.readAsData(firstLabelled));
    }
  }
}
