package io.isodrl.files.typing;

import io.isodrl.files.ReadOptions.Dates;
import io.isodrl.files.ReadOptions.Decimal;
import io.isodrl.files.cell.ColumnDates;
import io.isodrl.files.cell.NumberedTime;
import io.isodrl.files.cell.ParsedColumn;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.ReadSettings;
import io.isodrl.files.source.RowLog;
import io.isodrl.table.Column;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column's cells as numbers or as dates, batch after batch. The first batch that shows
 * how they are written settles that, and a later one that disagrees is refused, since the earlier
 * rows are gone.
 */
final class ValueConverter {
  private final String name;
  private final ReadSettings options;
  private final RowLog log;
  private @Nullable Decimal mark;
  private @Nullable Dates dateOrder;
  private @Nullable NumberedTime numbered;

  ValueConverter(String name, ReadSettings options, RowLog log) {
    this.name = name;
    this.options = options;
    this.log = log;
  }

  /** Returns the numbers, with NaN for every other cell. */
  double[] numbers(Batch batch) {
    ParsedColumn cells = batch.column(name);
    Decimal given =
        options.decimal == null && mark == null && cells.numbers().marks().isEmpty()
            ? options.usualDecimal
            : options.decimal;
    Decimal found =
        cells
            .numbers()
            .mark(given, mark == null ? batch.provenMarks() : Set.of(mark), log.expectsCommas)
            .orElse(mark);
    mark = agree(mark, found, cells, "decimal mark", "decimal");
    Decimal used = mark == null ? Decimal.POINT : mark;
    if (used == Decimal.COMMA) {
      log.notes.add("read commas as decimal marks");
    }
    if (options.decimal == null && cells.numbers().groups(used)) {
      log.notes.add(
          "read "
              + (used == Decimal.POINT ? "commas" : "points")
              + " in "
              + Words.quote(name)
              + " as thousands separators");
    }
    return cells.numbers().values(used);
  }

  /** Returns numbers as the times that they stand for, and refuses those of no known unit. */
  private Column numberedTimes(Batch batch) {
    double[] numbers = numbers(batch);
    NumberedTime way =
        numbered != null ? numbered : NumberedTime.of(numbers).orElseThrow(() -> noDates(batch));
    numbered = way;
    log.notes.add("read the numbers in " + Words.quote(name) + " as " + way.words);
    double[] seconds = Arrays.stream(numbers).map(way::seconds).toArray();
    for (int row = 0; row < seconds.length; row++) {
      if (Double.isNaN(seconds[row]) && !Double.isNaN(numbers[row])) {
        throw new BadFile(
            batch.column(name).place(row) + "there is no such day. Fix the cell, or empty it.");
      }
    }
    Column times = Column.of(name, Column.Kind.DATES, seconds);
    return way == NumberedTime.DAYS ? times.withOffsets(row -> Double.NaN) : times;
  }

  private BadFile noDates(Batch batch) {
    ParsedColumn cells = batch.column(name);
    int row = IntStream.range(0, batch.size).filter(cells::isFilled).findFirst().orElseThrow();
    return new BadFile(
        cells.describe(row, "is not a date")
            + " Name a column of dates, such as 2024-01-31 or 2024-01-31T09:30:00Z.");
  }

  /**
   * Returns the dates, in which every other cell is missing. Numbers serve if dates were asked for.
   */
  Column dates(Batch batch, Set<Dates> allowed, boolean areAskedFor) {
    ParsedColumn cells = batch.column(name);
    if (numbered != null
        || (areAskedFor
            && batch.rowsBefore == 0
            && cells.countDates() == 0
            && cells.hasFilledCells())) {
      return numberedTimes(batch);
    }
    Dates found =
        cells
            .dates()
            .order(options.dates, dateOrder == null ? allowed : Set.of(dateOrder))
            .orElse(dateOrder);
    dateOrder = agree(dateOrder, found, cells, "order of day and month", "dates");
    if (dateOrder != null) {
      log.notes.add("read the dates in " + Words.quote(name) + " " + ColumnDates.name(dateOrder));
    }
    if (cells.dates().hasMonths()) {
      log.notes.add("read cells like Jan-24 in " + Words.quote(name) + " as a month and its year");
    }
    double[] seconds = cells.dates().values(dateOrder == null ? Dates.DAY_FIRST : dateOrder);
    return Column.of(name, Column.Kind.DATES, seconds).withOffsets(cells.dates().offsets());
  }

  private static <T> @Nullable T agree(
      @Nullable T before, @Nullable T now, ParsedColumn cells, String what, String option) {
    if (before != null && !before.equals(now)) {
      throw new BadFile(
          cells.place(0)
              + "from about here on, the cells show another "
              + what
              + " than the rows above were read with. Pass "
              + Advice.option(option)
              + " if it is the right one, or else write the column one way.");
    }
    return now;
  }
}
