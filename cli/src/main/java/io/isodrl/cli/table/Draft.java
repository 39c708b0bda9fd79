package io.isodrl.cli.table;

import static java.util.Objects.requireNonNull;

import io.isodrl.assess.data.Words;
import io.isodrl.cli.table.cell.DateOrder;
import io.isodrl.cli.table.cell.Mark;
import io.isodrl.cli.table.cell.ReadColumn;
import io.isodrl.cli.table.source.Header;
import io.isodrl.cli.table.source.ReadOptions;
import io.isodrl.cli.table.source.Tally;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.cli.terminal.Terminal;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A table that has been read, while its columns are given their types. A row that lacks a cell
 * which is needed is refused or dropped only by {@link #finish}, so that the first one is named.
 */
public final class Draft {
  final Header header;
  final int size;

  private final Tally tally;
  private final Map<Integer, ReadColumn> columns;
  private final Map<Integer, List<String>> copies;
  private final ReadOptions options;
  private final Terminal terminal;
  private final Set<Mark> marks;
  private final Map<Integer, double[]> numbers = new HashMap<>();
  private final Map<Integer, double[]> ranks = new HashMap<>();
  private final Set<Integer> dates = new HashSet<>();
  private final BitSet incomplete;
  private @Nullable String firstFault;

  Draft(
      Header header,
      Tally tally,
      Map<Integer, ReadColumn> columns,
      Map<Integer, List<String>> copies,
      ReadOptions options,
      Terminal terminal) {
    this.header = header;
    this.tally = tally;
    this.columns = columns;
    this.copies = copies;
    this.options = options;
    this.terminal = terminal;
    size = Totals.dataRows(tally, columns.values());
    columns.values().forEach(column -> column.endAt(size));
    incomplete = tally.shortRows.get(0, size);
    firstFault = incomplete.isEmpty() ? null : tally.describeShortRow();
    marks = provenMarks(tally, columns.values());
  }

  /** Returns the decimal marks that the file's columns of numbers prove. */
  static Set<Mark> provenMarks(Tally tally, Collection<ReadColumn> columns) {
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    marks.addAll(tally.marks);
    columns.stream()
        .filter(column -> column.countNumbers() > column.countTexts())
        .forEach(column -> marks.addAll(column.marks()));
    return marks;
  }

  ReadColumn column(String name) {
    return requireNonNull(columns.get(header.indexOf(name)));
  }

  void note(String note) {
    tally.notes.add(note);
  }

  /** Returns a column's numbers, with NaN for every other cell. */
  double[] asNumbers(String name) {
    return asNumbers(name, options.decimal);
  }

  double[] asNumbers(String name, @Nullable Mark decimal) {
    ReadColumn column = column(name);
    Optional<Mark> found = column.mark(decimal, marks, tally.expectsCommas);
    return numbers(name, column, found.orElse(Mark.POINT), options, tally);
  }

  /** Reads a column with a decimal mark, and notes what that assumed. */
  static double[] numbers(
      String name, ReadColumn column, Mark mark, ReadOptions options, Tally tally) {
    if (mark == Mark.COMMA) {
      tally.notes.add("read commas as decimal marks");
    }
    if (options.decimal == null && column.groups(mark)) {
      tally.notes.add(
          "read "
              + (mark == Mark.POINT ? "commas" : "points")
              + " in "
              + BadInput.quote(name)
              + " as thousands separators");
    }
    return column.numbers(mark);
  }

  /** Returns a column's dates as seconds since 1970, with NaN for every other cell. */
  double[] asDates(String name, Set<DateOrder> elsewhere) {
    Optional<DateOrder> order = column(name).dateOrder(options.dates, elsewhere);
    order.ifPresent(found -> note("read the dates in " + BadInput.quote(name) + " " + found));
    return column(name).dates(order.orElse(DateOrder.DAY_FIRST));
  }

  /** Needs a number in every row of a column that was wanted as {@link Use#NUMBERS}. */
  public Draft needNumbers(String name) {
    ReadColumn column = column(name);
    if (column.countNumbers() == 0 && column.countDates() > 0) {
      throw new BadInput(place(name) + "it holds dates, and numbers are needed.");
    }
    return need(name, asNumbers(name), "is not a number", "");
  }

  /** Needs a number, or a date, in every row of a column that was wanted as {@link Use#ORDER}. */
  public Draft needOrder(String name) {
    ReadColumn column = column(name);
    if (column.countDates() > column.countNumbers()) {
      dates.add(header.indexOf(name));
      need(name, asDates(name, Set.of()), "is not a date", "");
    } else {
      need(name, asNumbers(name), "is not a number", orderAdvice(name));
    }
    double[] finer = column.ranksIfMerged();
    if (finer != null) {
      ranks.put(header.indexOf(name), finer);
    }
    return this;
  }

  static String orderAdvice(String name) {
    return " If the column holds categories, give their order, as in --by '"
        + Words.tame(name)
        + ":Low<Medium<High'.";
  }

  /** Needs one of the categories in every row, and orders the column by their places. */
  public Draft needCategories(String name, List<String> categories) {
    ranks.put(header.indexOf(name), places(name, categories));
    return this;
  }

  double[] places(String name, List<String> categories) {
    double[] places =
        Categories.places(
            column(name), size, categories, row -> Header.place(header.file(), row + 1L, name));
    lack(name, row -> Double.isNaN(places[row]), "is not among the categories", "");
    return places;
  }

  /** Needs something in every row of a column that was wanted as {@link Use#VALUES}. */
  Draft needTexts(String name) {
    ReadColumn column = column(name);
    return lack(name, row -> column.text(row) == null, "stands for a missing value", "");
  }

  Draft need(String name, double[] values, String problem, String ifNone) {
    numbers.put(header.indexOf(name), values);
    ReadColumn column = column(name);
    boolean isFull = column.countNumbers() == size && !Double.isNaN(values[0]);
    return isFull ? this : lack(name, row -> Double.isNaN(values[row]), problem, ifNone);
  }

  private Draft lack(String name, IntPredicate isLacking, String problem, String ifNone) {
    BitSet lacking = new BitSet();
    for (int row = 0; row < size; row++) {
      if (isLacking.test(row)) {
        lacking.set(row);
      }
    }
    int first = lacking.nextSetBit(0);
    if (lacking.cardinality() == size && tally.shortRows.isEmpty()) {
      // Dropping every row would be no advice.
      throw new BadInput(
          column(name).describe(0, problem)
              + (size > 1 ? " No other row will do either." : "")
              + (column(name).countTexts() > 0 ? ifNone : ""));
    }
    if (first >= 0 && (incomplete.isEmpty() || first < incomplete.nextSetBit(0))) {
      firstFault = column(name).describe(first, problem);
    }
    incomplete.or(lacking);
    return this;
  }

  String place(String name) {
    return header.file() + ", column " + BadInput.quote(name) + ": ";
  }

  /** Refuses or drops the rows that are incomplete, and tells the user what was assumed. */
  public Table finish() {
    int dropped = incomplete.cardinality();
    if (dropped == size) {
      throw new BadInput(firstFault + (size > 1 ? " All " + size + " rows are incomplete." : ""));
    }
    if (dropped > 0 && !options.skipIncomplete) {
      throw new BadInput(firstFault + " Fix the cell or pass --skip-incomplete.");
    }
    if (dropped > 0) {
      note(
          "dropped "
              + dropped
              + " incomplete row"
              + (dropped == 1 ? "" : "s")
              + " of "
              + size
              + "; the first is row "
              + (incomplete.nextSetBit(0) + 1));
    }
    tellNotes();
    return new Table(
        header,
        size,
        numbers,
        ranks,
        copies,
        dates,
        incomplete.stream().map(row -> row + 1).toArray());
  }

  void tellNotes() {
    tally.notes.forEach(note -> terminal.note(header.file() + ": " + note));
  }
}
