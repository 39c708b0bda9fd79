package io.isodrl.cli.table.cell;

import static java.util.Objects.requireNonNull;

import io.isodrl.cli.table.cell.TypedCells.Witness;
import io.isodrl.cli.terminal.BadInput;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All the cells of one column, which can now be taken as numbers, as dates or as texts. Whichever
 * of the first two is asked for settles the cells that read two ways, and is final.
 */
public final class ReadColumn {
  private static final String MARK_ADVICE = " Pass --decimal point or --decimal comma.";

  private final TypedCells cells;
  private final double[] values;
  private final IntFunction<String> place;
  private final EnumSet<DateOrder> dateOrders = EnumSet.allOf(DateOrder.class);
  private int size;
  private boolean isSettled;

  /** Takes a function from a row's index to the start of a message about its cell. */
  public ReadColumn(TypedCells cells, IntFunction<String> place) {
    this.cells = cells;
    this.place = place;
    values = cells.values.drain();
    size = values.length;
  }

  /** Leaves out the last rows, as a row of totals must be before the column is judged. */
  public void endAt(int rows) {
    for (; size > rows; size--) {
      cells.counts[cells.forms[size - 1]]--;
    }
  }

  private int count(Predicate<Form> test) {
    return Arrays.stream(Form.values())
        .filter(test)
        .mapToInt(form -> cells.counts[form.code()])
        .sum();
  }

  private boolean has(Form form) {
    return cells.counts[form.code()] > 0;
  }

  public int countNumbers() {
    return count(Form::isNumber);
  }

  public int countFlags() {
    return count(form -> form == Form.FLAG);
  }

  public int countDates() {
    return count(Form::isDate);
  }

  /** Returns the number of cells that are neither values nor ways to write that there is none. */
  public int countTexts() {
    return count(form -> form == Form.TEXT);
  }

  /** Returns the number of different spellings, or at least 10,000 if there are more. */
  public int distinct() {
    return requireNonNull(cells.spellings).distinct();
  }

  /** Returns whether {@link #spelling} has even the numbers as they were written. */
  public boolean hasEverySpelling() {
    return requireNonNull(cells.spellings).keepsValues();
  }

  /** Returns a cell's number as it stands, with any doubtful mark as a decimal one, or NaN. */
  public double peek(int row) {
    return Form.of(cells.forms[row]).isNumber() ? values[row] : Double.NaN;
  }

  /** Returns the decimal marks that some cell proves. */
  public Set<Mark> marks() {
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    if (has(Form.POINTED)) {
      marks.add(Mark.POINT);
    }
    if (has(Form.COMMAED)) {
      marks.add(Mark.COMMA);
    }
    return marks;
  }

  /**
   * Returns the decimal mark, if any cell has one.
   *
   * @param given the user's word, which cells may not contradict
   * @param elsewhere the marks that the file's other columns prove
   * @param expectsCommas whether the file's dialect goes with decimal commas
   */
  public Optional<Mark> mark(@Nullable Mark given, Set<Mark> elsewhere, boolean expectsCommas) {
    Set<Mark> proven = marks();
    if (given != null) {
      proven.add(given);
    }
    if (proven.size() > 1) {
      Form odd =
          given == Mark.COMMA || (given == null && row(Form.POINTED) > row(Form.COMMAED))
              ? Form.POINTED
              : Form.COMMAED;
      throw new BadInput(
          describe(
                  odd,
                  given == null
                      ? "has another decimal mark than the cells above"
                      : "has another decimal mark than --decimal gives")
              + " Write the column one way.");
    }
    if (!proven.isEmpty() || !(has(Form.POINT_OR_GROUP) || has(Form.COMMA_OR_GROUP))) {
      return proven.stream().findFirst();
    }
    // Only cells like 1,250 have a mark. It is decimal if nothing speaks against that.
    boolean commas = has(Form.COMMA_OR_GROUP);
    boolean isDecimal =
        commas
            ? !has(Form.POINT_OR_GROUP)
                && !elsewhere.contains(Mark.POINT)
                && (expectsCommas || elsewhere.contains(Mark.COMMA))
            : !elsewhere.contains(Mark.COMMA) || elsewhere.contains(Mark.POINT);
    if (!isDecimal || (cells.sawPaddedGroup && hasBareHundreds())) {
      throw new BadInput(
          describe(
                  commas ? Form.COMMA_OR_GROUP : Form.POINT_OR_GROUP,
                  "may have a decimal " + (commas ? "comma" : "point") + " or group thousands")
              + MARK_ADVICE);
    }
    return Optional.of(commas ? Mark.COMMA : Mark.POINT);
  }

  private boolean hasBareHundreds() {
    for (int row = 0; row < size; row++) {
      if (cells.forms[row] == Form.NUMBER.code()
          && Math.abs(values[row]) >= 100
          && Math.abs(values[row]) < 1000) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a cell like 1,250 has a mark that groups, given the decimal one. */
  public boolean groups(Mark mark) {
    return has(grouping(mark));
  }

  private static Form grouping(Mark mark) {
    return mark == Mark.POINT ? Form.COMMA_OR_GROUP : Form.POINT_OR_GROUP;
  }

  /** Returns the numbers, with NaN for every other cell. */
  public double[] numbers(Mark mark) {
    Form grouped = grouping(mark);
    if (!isSettled && (has(grouped) || countDates() > 0)) {
      Arrays.setAll(
          values,
          row -> cells.forms[row] == grouped.code() ? CellText.asGrouped(values[row]) : peek(row));
    }
    return settled();
  }

  /** Returns the orders of day, month and year that make a date of every cell like 2/3/24. */
  public Set<DateOrder> dateOrders() {
    for (int row = 0; row < size && has(Form.SHORT_DATE) && !isSettled; row++) {
      double packed = values[row];
      if (cells.forms[row] == Form.SHORT_DATE.code()) {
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
  public Optional<DateOrder> dateOrder(@Nullable DateOrder given, Set<DateOrder> elsewhere) {
    if (!has(Form.SHORT_DATE) || isSettled) {
      return Optional.empty();
    }
    Set<DateOrder> orders = dateOrders();
    if (orders.isEmpty()) {
      throw new BadInput(
          describe(
                  Form.SHORT_DATE,
                  "is among dates of which some have the day first and some the month")
              + " Write them one way.");
    }
    Set<DateOrder> preferred = given == null ? elsewhere : Set.of(given);
    if (orders.stream().anyMatch(preferred::contains)) {
      orders.retainAll(preferred);
    }
    List<DateOrder> left = List.copyOf(orders);
    if (left.stream().anyMatch(order -> differs(order, left.get(0)))) {
      throw new BadInput(
          describe(Form.SHORT_DATE, "and the column's other dates can be read in more than one way")
              + " Pass "
              + String.join(" or ", left.stream().map(order -> "--dates " + order).toList())
              + ".");
    }
    return Optional.of(left.get(0));
  }

  private boolean differs(DateOrder one, DateOrder other) {
    for (int row = 0; row < size && one != other; row++) {
      if (cells.forms[row] == Form.SHORT_DATE.code()
          && DateText.unpack(values[row], one) != DateText.unpack(values[row], other)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the dates as seconds since 1970, with NaN for every other cell. */
  public double[] dates(DateOrder order) {
    for (int row = 0; row < size && !isSettled; row++) {
      Form form = Form.of(cells.forms[row]);
      values[row] =
          form == Form.SHORT_DATE
              ? DateText.unpack(values[row], order)
              : form == Form.MOMENT ? values[row] : Double.NaN;
    }
    return settled();
  }

  private double[] settled() {
    isSettled = true;
    return size == values.length ? values : Arrays.copyOf(values, size);
  }

  /** Returns whether some cell of an order has digits that its double would not print. */
  public boolean hasFinerCells() {
    return cells.fine != null && cells.fine.hasFiner();
  }

  /** Returns the ranks of settled values if doubles would merge some that differ, else null. */
  public double @Nullable [] ranksIfMerged() {
    double[] ranks = cells.fine == null ? null : cells.fine.ranksIfMerged(values);
    return ranks == null || size == ranks.length ? ranks : Arrays.copyOf(ranks, size);
  }

  /** Returns a cell as a category, or null if it is missing. */
  public @Nullable String text(int row) {
    return cells.forms[row] == Form.MISSING.code() ? null : spelling(row);
  }

  /**
   * Returns a cell as it was written, even if that is a marker such as NA, or null if it is empty.
   */
  public @Nullable String spelling(int row) {
    String spelled = requireNonNull(cells.spellings).at(row);
    String text =
        spelled == null ? TypedCells.spelling(Form.of(cells.forms[row]), values[row]) : spelled;
    return text.isEmpty() ? null : text;
  }

  /** Returns whether every number is whole. */
  public boolean isWhole() {
    return IntStream.range(0, size)
        .mapToDouble(this::peek)
        .noneMatch(value -> Math.abs(value - Math.rint(value)) > 0);
  }

  /** Returns whether a cell holds something, and not just a way to write that it does not. */
  public boolean isFilled(int row) {
    Form form = Form.of(cells.forms[row]);
    return form != Form.MISSING && form != Form.PLACEHOLDER;
  }

  private int row(Form form) {
    return requireNonNull(cells.witnesses[form.code()]).row();
  }

  /** Returns a sentence about the first cell that has the same form as the given one. */
  public String describe(int row, String problem) {
    return describe(Form.of(cells.forms[row]), problem);
  }

  private String describe(Form form, String problem) {
    Witness witness = requireNonNull(cells.witnesses[form.code()]);
    return place.apply(witness.row())
        + (witness.text().isBlank()
            ? "the cell is empty"
            : BadInput.quote(witness.text()) + " " + problem)
        + (witness.where().isEmpty() ? "." : " (" + witness.where() + ").");
  }
}
