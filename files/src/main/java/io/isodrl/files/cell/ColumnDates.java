package io.isodrl.files.cell;

import static java.util.Objects.requireNonNull;

import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column's cells as dates. Its order of day and month settles those that read two ways, such as
 * 2/3/24.
 */
public final class ColumnDates {
  private static final int FEW_YEARS = 6;

  private final ParsedColumn column;
  private final ColumnCells cells;
  private final double[] values;
  private final EnumSet<DateOrder> dateOrders = EnumSet.allOf(DateOrder.class);

  ColumnDates(ParsedColumn column, ColumnCells cells, double[] values) {
    this.column = column;
    this.cells = cells;
    this.values = values;
    if (column.has(CellForm.MONTH) && mayBeDays()) {
      takeMonthsAsTexts();
    }
  }

  /** Jan-01 to Jan-31 are more likely the days of a month than the Januaries of 31 years. */
  private boolean mayBeDays() {
    int[] years =
        IntStream.range(0, column.size)
            .filter(row -> cells.forms[row] == CellForm.MONTH.code())
            .map(row -> LocalDate.ofEpochDay((long) values[row] / DateText.DAY).getYear())
            .distinct()
            .toArray();
    return years.length > FEW_YEARS
        && Arrays.stream(years).allMatch(year -> year > 2000 && year <= 2031);
  }

  private void takeMonthsAsTexts() {
    byte month = CellForm.MONTH.code();
    byte text = CellForm.TEXT.code();
    if (!column.has(CellForm.TEXT) || column.row(CellForm.MONTH) < column.row(CellForm.TEXT)) {
      cells.witnesses[text] = cells.witnesses[month];
    }
    for (int row = 0; row < column.size; row++) {
      values[row] = cells.forms[row] == month ? Double.NaN : values[row];
      cells.forms[row] = cells.forms[row] == month ? text : cells.forms[row];
    }
    cells.counts[text] += cells.counts[month];
    cells.counts[month] = 0;
  }

  /** Returns the first cell like Jan-24, if any was taken for a month and a year. */
  public Optional<String> firstMonth() {
    return column.has(CellForm.MONTH)
        ? Optional.of(requireNonNull(cells.witnesses[CellForm.MONTH.code()]).text())
        : Optional.empty();
  }

  /** Returns the orders of day, month and year that make a date of every cell like 2/3/24. */
  public Set<DateOrder> orders() {
    for (int row = 0;
        row < column.size && column.has(CellForm.SHORT_DATE) && !column.isSettled;
        row++) {
      double packed = values[row];
      if (cells.forms[row] == CellForm.SHORT_DATE.code()) {
        dateOrders.removeIf(order -> Double.isNaN(DateText.unpack(packed, order)));
      }
    }
    return EnumSet.copyOf(dateOrders);
  }

  /**
   * Returns how cells like 2/3/24 are to be read, if there are any.
   *
   * @param given the user's word, for a column that does not settle it
   * @param elsewhere the orders that the same column allows in another file
   */
  public Optional<DateOrder> order(@Nullable DateOrder given, Set<DateOrder> elsewhere) {
    if (!column.has(CellForm.SHORT_DATE) || column.isSettled) {
      return Optional.empty();
    }
    Set<DateOrder> orders = orders();
    if (orders.isEmpty()) {
      throw new BadFile(
          column.describe(
                  CellForm.SHORT_DATE,
                  "is among dates of which some have the day first and some the month")
              + " Write them one way.");
    }
    Set<DateOrder> preferred = given == null ? elsewhere : Set.of(given);
    if (orders.stream().anyMatch(preferred::contains)) {
      orders.retainAll(preferred);
    }
    List<DateOrder> left = List.copyOf(orders);
    if (left.stream().anyMatch(order -> differs(order, left.get(0)))) {
      throw new BadFile(
          column.describe(
                  CellForm.SHORT_DATE,
                  "and the column's other dates can be read in more than one way")
              + " Pass "
              + String.join(
                  " or ", left.stream().map(order -> Advice.option("dates " + order)).toList())
              + ".");
    }
    return Optional.of(left.get(0));
  }

  private boolean differs(DateOrder one, DateOrder other) {
    for (int row = 0; row < column.size && one != other; row++) {
      if (cells.forms[row] == CellForm.SHORT_DATE.code()
          && DateText.unpack(values[row], one) != DateText.unpack(values[row], other)) {
        return true;
      }
    }
    return false;
  }

  /** Returns each row's offset from UTC. */
  public IntToDoubleFunction offsets() {
    float[] offsets = cells.offsets;
    return row -> row < offsets.length ? offsets[row] : 0;
  }

  /** Returns the dates as seconds since 1970, with NaN for every other cell. */
  public double[] values(DateOrder order) {
    for (int row = 0; row < column.size && !column.isSettled; row++) {
      CellForm form = CellForm.of(cells.forms[row]);
      values[row] =
          form == CellForm.SHORT_DATE
              ? DateText.unpack(values[row], order)
              : form.isDate() ? values[row] : Double.NaN;
    }
    return column.settled();
  }
}
