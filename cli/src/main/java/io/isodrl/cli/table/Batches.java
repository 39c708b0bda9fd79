package io.isodrl.cli.table;

import io.isodrl.assess.data.Sorting;
import io.isodrl.assess.data.Words;
import io.isodrl.cli.table.cell.BatchedCells;
import io.isodrl.cli.table.cell.Cells;
import io.isodrl.cli.table.cell.Mark;
import io.isodrl.cli.table.cell.ReadColumn;
import io.isodrl.cli.table.cell.TypedCells;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.table.source.TableSource;
import io.isodrl.cli.table.source.Tally;
import io.isodrl.cli.terminal.BadInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of any length in fixed memory, and hands on its complete rows a batch at a time.
 * What has been handed on counts only if the reading ends without a refusal.
 */
final class Batches {
  private final TableSource source;
  private final String file;
  private final List<StreamedColumn> columns;
  private final ReadOptions options;
  private final Consumer<List<double[]>> sink;
  private final Tally tally;
  private final List<BatchedCells> cells = new ArrayList<>();
  private final RunningTotals totals;
  private long kept;
  private long dropped;
  private long firstDropped;
  private String firstFault = "";

  Batches(
      TableSource source,
      List<StreamedColumn> columns,
      ReadOptions options,
      Consumer<List<double[]>> sink,
      Tally tally) {
    this.source = source;
    this.columns = columns;
    this.options = options;
    this.sink = sink;
    this.tally = tally;
    file = source.header().file();
    totals = new RunningTotals(columns.size());
  }

  void read() throws IOException {
    @Nullable Cells[] wanted = new Cells[source.header().names().size()];
    for (StreamedColumn column : columns) {
      BatchedCells own =
          new BatchedCells(
              () ->
                  new TypedCells(
                      column.use == Use.ORDER,
                      column.use == Use.CATEGORIES,
                      source::decode,
                      source::where));
      int index = source.header().indexOf(column.name);
      wanted[index] = TableFile.both(wanted[index], own);
      cells.add(own);
    }
    tally.inBatches(() -> take(false));
    source.read(wanted, tally);
    boolean isWhole = tally.rowsBefore() == 0;
    if (tally.rows() > 0) {
      take(isWhole);
    }
    if (!isWhole) {
      totals.refuseSummary(file, tally);
    }
    if (dropped > 0 && kept == 0) {
      throw new BadInput(
          firstFault + (dropped > 1 ? " All " + dropped + " rows are incomplete." : ""));
    }
    if (dropped > 0 && !options.skipIncomplete) {
      throw incomplete();
    }
    if (dropped > 0) {
      tally.notes.add(
          "dropped "
              + Words.count(dropped, "incomplete row")
              + " of "
              + (kept + dropped)
              + "; the first is row "
              + firstDropped);
    }
  }

  private BadInput incomplete() {
    return new BadInput(firstFault + " Fix the cell or pass --skip-incomplete.");
  }

  private IntFunction<String> place(int column) {
    long before = tally.rowsBefore();
    return row -> Header.place(file, before + row + 1, columns.get(column).name);
  }

  /** A table of one batch can still have its totals left out. */
  private void take(boolean isWhole) {
    List<ReadColumn> read =
        IntStream.range(0, columns.size())
            .mapToObj(c -> new ReadColumn(cells.get(c).take(), place(c)))
            .toList();
    int size = isWhole ? Totals.dataRows(tally, read) : tally.rows();
    totals.add(tally, read);
    read.forEach(column -> column.endAt(size));
    Set<Mark> marks = Draft.provenMarks(tally, read);
    List<double[]> values =
        IntStream.range(0, columns.size())
            .mapToObj(
                c -> columns.get(c).values(read.get(c), size, place(c), marks, tally, options))
            .toList();
    BitSet incomplete = findIncomplete(read, values, size);
    kept += size - incomplete.cardinality();
    dropped += incomplete.cardinality();
    // Until a row is kept, dropping the others would be no advice.
    if (dropped > 0 && kept > 0 && !options.skipIncomplete) {
      throw incomplete();
    }
    int[] complete = IntStream.range(0, size).filter(row -> !incomplete.get(row)).toArray();
    for (int c = 0; c < columns.size(); c++) {
      for (int row : complete) {
        if (!columns.get(c).allowed.test(values.get(c)[row])) {
          throw new BadInput(
              place(c).apply(row) + values.get(c)[row] + " " + columns.get(c).problem + ".");
        }
      }
    }
    sink.accept(values.stream().map(column -> Sorting.pick(column, complete)).toList());
  }

  private BitSet findIncomplete(List<ReadColumn> read, List<double[]> values, int size) {
    BitSet incomplete = tally.shortRows.get(0, size);
    for (double[] column : values) {
      for (int row = 0; row < size; row++) {
        if (Double.isNaN(column[row])) {
          incomplete.set(row);
        }
      }
    }
    int first = incomplete.nextSetBit(0);
    if (first >= 0 && dropped == 0) {
      firstDropped = tally.rowsBefore() + first + 1;
      int c =
          IntStream.range(0, values.size())
              .filter(k -> Double.isNaN(values.get(k)[first]))
              .findFirst()
              .orElse(0);
      firstFault =
          tally.shortRows.get(first)
              ? tally.describeShortRow()
              : read.get(c).describe(first, columns.get(c).expectation());
    }
    return incomplete;
  }
}
