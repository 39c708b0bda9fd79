package io.isodrl.files.typing;

import io.isodrl.files.cell.ParsedColumn;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The rows that lack a value which is needed. They are dropped if the caller allows that, and else
 * the first is refused. Dropping is advised only once it is known to leave some row.
 */
final class IncompleteRows {
  private final boolean mayDrop;

  /** For each column that has had no value yet, its refusal with and without further rows. */
  private final Map<String, Function<Boolean, String>> unusable = new LinkedHashMap<>();

  private final BitSet inBatch = new BitSet();
  private long firstRow = Long.MAX_VALUE;
  private String firstFault = "";
  private boolean sawShortRow;
  private boolean sawText;
  private long kept;
  private long dropped;

  IncompleteRows(boolean mayDrop) {
    this.mayDrop = mayDrop;
  }

  /** Starts a batch, whose short rows are incomplete whatever is needed. */
  void start(Batch batch) {
    inBatch.clear();
    sawShortRow |= !batch.shortRows.isEmpty();
    add(batch, batch.shortRows, row -> batch.firstShortRow);
  }

  /** Is told that a column has values. */
  void accept(String name) {
    unusable.remove(name);
  }

  /**
   * Needs a value in each row of a column.
   *
   * @param values NaN where a row has none
   * @param problem is said of such a cell
   * @param advice follows that if the column holds texts and no value
   */
  void require(Batch batch, String name, double[] values, String problem, String advice) {
    ParsedColumn cells = batch.column(name);
    BitSet lacking = new BitSet();
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        lacking.set(row);
      }
    }
    sawText |= lacking.stream().anyMatch(cells::isFilled);
    if (lacking.cardinality() < batch.size) {
      accept(name);
    } else if (batch.rowsBefore == 0) {
      String first = cells.describe(0, problem);
      String last = cells.countTexts() > 0 ? advice : "";
      unusable.put(
          name, hasMore -> first + (hasMore ? " No other row will do either." : "") + last);
    }
    add(batch, lacking, row -> cells.describe(row, problem));
  }

  private void add(Batch batch, BitSet rows, IntFunction<String> fault) {
    int first = rows.nextSetBit(0);
    if (first >= 0 && batch.rowsBefore + first + 1 < firstRow) {
      firstRow = batch.rowsBefore + first + 1;
      firstFault = fault.apply(first);
    }
    inBatch.or(rows);
  }

  /** Returns the complete rows of the batch's table. */
  Table complete(Table table) {
    dropped += inBatch.cardinality();
    kept += table.size() - inBatch.cardinality();
    if (dropped > 0 && kept > 0 && !mayDrop) {
      throw new BadFile(
          firstFault + " Fix the cell or pass " + Advice.option("skip-incomplete") + ".");
    }
    return inBatch.isEmpty()
        ? table
        : table.select(IntStream.range(0, table.size()).filter(row -> !inBatch.get(row)).toArray());
  }

  /** Notes what was dropped. Only a stream, as a part of some data, may have no complete row. */
  void finish(Set<String> notes, boolean isStream) {
    if (dropped > 0 && kept == 0 && (!isStream || !mayDrop || sawText || sawShortRow)) {
      throw new BadFile(
          unusable.isEmpty() || sawShortRow
              ? firstFault + (dropped > 1 ? " All " + dropped + " rows are incomplete." : "")
              : unusable.values().iterator().next().apply(dropped > 1));
    }
    if (dropped > 0) {
      notes.add(
          "dropped "
              + Words.count(dropped, "incomplete row")
              + " of "
              + (kept + dropped)
              + "; the first is row "
              + firstRow);
    }
  }
}
