package io.isodrl.files.cell;

import io.isodrl.files.ReadOptions.Dates;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column's cells as dates. Its order of day and month settles those that read two ways, such as
 * 2/3/24.
 */
public final class ColumnDates {
  private static final int FEW_YEARS = 6;

  private final ParsedColumn column;

  ColumnDates(ParsedColumn column) {
    this.column = column;
  }

  /** Jan-01 to Jan-31 are more likely the days of a month than the Januaries of 31 years. */
  private boolean mayBeDays() {
    int[] years =
        IntStream.range(0, column.size)
            .filter(row -> column.form(row) == CellForm.MONTH)
            .map(row -> LocalDate.ofEpochDay((long) column.values[row] / DateText.DAY).getYear())
            .distinct()
            .toArray();
    return years.length > FEW_YEARS
        && Arrays.stream(years).allMatch(year -> year > 2000 && year <= 2031);
  }

  /** Returns whether some cell is like Jan-24. */
  public boolean hasMonths() {
    return column.has(CellForm.MONTH);
  }

  /** Returns the orders of day, month and year that make a date of every cell like 2/3/24. */
  public Set<Dates> orders() {
    Set<Dates> orders = EnumSet.allOf(Dates.class);
    shortDates()
        .forEach(packed -> orders.removeIf(order -> Double.isNaN(DateText.unpack(packed, order))));
    return orders;
  }

  private DoubleStream shortDates() {
    return IntStream.range(
            0, column.has(CellForm.SHORT_DATE) && !column.isSettled ? column.size : 0)
        .filter(row -> column.form(row) == CellForm.SHORT_DATE)
        .mapToDouble(row -> column.values[row]);
  }

  /**
   * Returns how cells like 2/3/24 are to be read, if there are any.
   *
   * @param given the user's word, for a column that does not settle it
   * @param elsewhere the orders that the same column allows in another file
   */
  public Optional<Dates> order(@Nullable Dates given, Set<Dates> elsewhere) {
    if (hasMonths() && mayBeDays()) {
      throw new BadFile(
          column.describe(CellForm.MONTH, "may be a day with no year")
              + " Write the year in full.");
    }
    if (!column.has(CellForm.SHORT_DATE) || column.isSettled) {
      return Optional.empty();
    }
    Set<Dates> orders = orders();
    if (orders.isEmpty()) {
      throw new BadFile(
          column.describe(
                  CellForm.SHORT_DATE,
                  "is among dates of which some have the day first and some the month")
              + " Write them one way.");
    }
    Set<Dates> preferred = given == null ? elsewhere : Set.of(given);
    if (orders.stream().anyMatch(preferred::contains)) {
      orders.retainAll(preferred);
    }
    List<Dates> left = List.copyOf(orders);
    if (left.stream().anyMatch(order -> differs(order, left.get(0)))) {
      throw new BadFile(
          column.describe(
                  CellForm.SHORT_DATE,
                  "and the column's other dates can be read in more than one way")
              + " Pass "
              + String.join(
                  " or ",
                  left.stream().map(order -> Advice.option("dates " + name(order))).toList())
              + ".");
    }
    return Optional.of(left.get(0));
  }

  /** Returns an order as it stands in a message, such as "day-first". */
  public static String name(Dates order) {
    return order.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private boolean differs(Dates one, Dates other) {
    return one != other
        && shortDates()
            .anyMatch(packed -> DateText.unpack(packed, one) != DateText.unpack(packed, other));
  }

  /** Returns each row's offset from UTC. */
  public IntToDoubleFunction offsets() {
    float[] offsets = column.cells.offsets;
    return row -> row < offsets.length ? offsets[row] : 0;
  }

  /** Returns the dates as seconds since 1970, with NaN for every other cell. */
  public double[] values(Dates order) {
    for (int row = 0; row < column.size && !column.isSettled; row++) {
      CellForm form = column.form(row);
      column.values[row] =
          form == CellForm.SHORT_DATE
              ? DateText.unpack(column.values[row], order)
              : form.isDate() ? column.values[row] : Double.NaN;
    }
    return column.settled();
  }
}
