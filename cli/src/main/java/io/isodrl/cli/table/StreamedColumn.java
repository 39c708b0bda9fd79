package io.isodrl.cli.table;

import io.isodrl.cli.table.cell.DateOrder;
import io.isodrl.cli.table.cell.Mark;
import io.isodrl.cli.table.cell.ReadColumn;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.table.source.Tally;
import io.isodrl.cli.terminal.BadInput;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A column that is read in batches. The first batch that shows how it is written settles that, and
 * a later one that disagrees is refused, since the earlier rows are gone.
 */
public final class StreamedColumn {
  final String name;
  final Use use;
  final DoublePredicate allowed;
  final String problem;

  private final List<String> categories;
  private boolean holdsNumbers;
  private boolean holdsDates;
  private boolean isRounded;
  private @Nullable Mark mark;
  private @Nullable DateOrder dateOrder;

  private StreamedColumn(
      String name, Use use, List<String> categories, DoublePredicate allowed, String problem) {
    this.name = name;
    this.use = use;
    this.categories = categories;
    this.allowed = allowed;
    this.problem = problem;
  }

  /** Returns a column of numbers. {@code problem} is said of one that is not allowed. */
  public static StreamedColumn ofNumbers(String name, DoublePredicate allowed, String problem) {
    return new StreamedColumn(name, Use.NUMBERS, List.of(), allowed, problem);
  }

  /** Returns a column of numbers or dates, or else of the given categories. */
  public static StreamedColumn ofOrder(String name, List<String> categories) {
    return new StreamedColumn(
        name, categories.isEmpty() ? Use.ORDER : Use.CATEGORIES, categories, value -> true, "");
  }

  public boolean holdsDates() {
    return holdsDates;
  }

  /** Returns whether some cell had more digits than a double, so that unequal ones may now tie. */
  public boolean isRounded() {
    return isRounded;
  }

  String expectation() {
    return use == Use.CATEGORIES
        ? "is not among the categories"
        : holdsDates ? "is not a date" : "is not a number";
  }

  /** Returns a batch's values, with NaN where a cell has none. */
  double[] values(
      ReadColumn cells,
      int size,
      IntFunction<String> place,
      Set<Mark> marks,
      Tally tally,
      ReadOptions options) {
    if (use == Use.CATEGORIES) {
      return Categories.places(cells, size, categories, place);
    }
    isRounded |= cells.hasFinerCells();
    if (!holdsNumbers && !holdsDates) {
      holdsDates = use == Use.ORDER && cells.countDates() > cells.countNumbers();
      holdsNumbers = !holdsDates && cells.countNumbers() > 0;
    }
    if (holdsDates) {
      DateOrder found =
          cells
              .dateOrder(options.dates, dateOrder == null ? Set.of() : Set.of(dateOrder))
              .orElse(dateOrder);
      dateOrder = agree(dateOrder, found, place, "order of day and month", "--dates");
      if (dateOrder != null) {
        tally.notes.add("read the dates in " + BadInput.quote(name) + " " + dateOrder);
      }
      return cells.dates(dateOrder == null ? DateOrder.DAY_FIRST : dateOrder);
    }
    Mark found =
        cells
            .mark(options.decimal, mark == null ? marks : Set.of(mark), tally.expectsCommas)
            .orElse(mark);
    mark = agree(mark, found, place, "decimal mark", "--decimal");
    return Draft.numbers(name, cells, mark == null ? Mark.POINT : mark, options, tally);
  }

  private static <T> @Nullable T agree(
      @Nullable T before, @Nullable T now, IntFunction<String> place, String what, String option) {
    if (before != null && !before.equals(now)) {
      throw new BadInput(
          place.apply(0)
              + "from about here on, the cells show another "
              + what
              + " than the rows above were read with. Pass "
              + option
              + " if it is the right one, or else write the column one way.");
    }
    return now;
  }
}
