package io.isodrl.files.typing;

import io.isodrl.files.cell.DateOrder;
import io.isodrl.files.cell.DecimalMark;
import io.isodrl.files.cell.ParsedColumn;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.files.source.ReadSettings;
import io.isodrl.files.source.RowLog;
import io.isodrl.table.shared.Words;
import java.util.Set;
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
  private @Nullable DecimalMark mark;
  private @Nullable DateOrder dateOrder;
  private boolean hasMonths;

  ValueConverter(String name, ReadSettings options, RowLog log) {
    this.name = name;
    this.options = options;
    this.log = log;
  }

  /** Returns the numbers, with NaN for every other cell. */
  double[] numbers(Batch batch) {
    ParsedColumn cells = batch.column(name);
    DecimalMark given =
        options.decimal == null && mark == null && cells.numbers().marks().isEmpty()
            ? options.usualDecimal
            : options.decimal;
    DecimalMark found =
        cells
            .numbers()
            .mark(given, mark == null ? batch.provenMarks() : Set.of(mark), log.expectsCommas)
            .orElse(mark);
    mark = agree(mark, found, cells, "decimal mark", "decimal");
    DecimalMark used = mark == null ? DecimalMark.POINT : mark;
    if (used == DecimalMark.COMMA) {
      log.notes.add("read commas as decimal marks");
    }
    if (options.decimal == null && cells.numbers().groups(used)) {
      log.notes.add(
          "read "
              + (used == DecimalMark.POINT ? "commas" : "points")
              + " in "
              + Words.quote(name)
              + " as thousands separators");
    }
    return cells.numbers().values(used);
  }

  /** Returns the dates as seconds since 1970, with NaN for every other cell. */
  double[] dates(Batch batch, Set<DateOrder> allowed) {
    ParsedColumn cells = batch.column(name);
    DateOrder found =
        cells
            .dates()
            .order(options.dates, dateOrder == null ? allowed : Set.of(dateOrder))
            .orElse(dateOrder);
    dateOrder = agree(dateOrder, found, cells, "order of day and month", "dates");
    if (dateOrder != null) {
      log.notes.add("read the dates in " + Words.quote(name) + " " + dateOrder);
    }
    cells
        .dates()
        .firstMonth()
        .filter(first -> !hasMonths)
        .ifPresent(
            first ->
                log.notes.add(
                    "read "
                        + Words.quote(first)
                        + " in "
                        + Words.quote(name)
                        + " as a month and its year"));
    hasMonths |= cells.dates().firstMonth().isPresent();
    return cells.dates().values(dateOrder == null ? DateOrder.DAY_FIRST : dateOrder);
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
