package io.isodrl.files.cell;

import static java.util.Objects.requireNonNull;

import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import io.isodrl.table.shared.Words;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column in one batch, which can now be taken as numbers, as dates or as texts.
 * Whichever of the first two is asked for settles the cells that read two ways, and is final.
 */
public final class ParsedColumn {
  private static final String MARK_ADVICE =
      " Pass " + Advice.option("decimal point") + " or " + Advice.option("decimal comma") + ".";

  private static final int FEW_YEARS = 6;

  private final ColumnCells cells;
  private final double[] values;
  private final IntFunction<String> place;
  private final EnumSet<DateOrder> dateOrders = EnumSet.allOf(DateOrder.class);
  private int size;
  private boolean isSettled;

  /** Takes a function from a row's index to the start of a message about its cell. */
  ParsedColumn(ColumnCells cells, IntFunction<String> place) {
    this.cells = cells;
    this.place = place;
    values = cells.values.drain();
    size = values.length;
    if (has(CellForm.MONTH) && mayBeDays()) {
      takeMonthsAsTexts();
    }
  }

  /** Jan-01 to Jan-31 are more likely the days of a month than the Januaries of 31 years. */
  private boolean mayBeDays() {
    int[] years =
        IntStream.range(0, size)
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
    if (!has(CellForm.TEXT) || row(CellForm.MONTH) < row(CellForm.TEXT)) {
      cells.witnesses[text] = cells.witnesses[month];
    }
    for (int row = 0; row < size; row++) {
      values[row] = cells.forms[row] == month ? Double.NaN : values[row];
      cells.forms[row] = cells.forms[row] == month ? text : cells.forms[row];
    }
    cells.counts[text] += cells.counts[month];
    cells.counts[month] = 0;
  }

  /** Returns the first cell like Jan-24, if any was taken for a month and a year. */
  public Optional<String> firstMonth() {
    return has(CellForm.MONTH)
        ? Optional.of(requireNonNull(cells.witnesses[CellForm.MONTH.code()]).text())
        : Optional.empty();
  }

  /** Leaves out the last rows, as a row of totals must be before the column is judged. */
  public void endAt(int rows) {
    for (; size > rows; size--) {
      cells.counts[cells.forms[size - 1]]--;
    }
  }

  private int count(Predicate<CellForm> test) {
    return Arrays.stream(CellForm.values())
        .filter(test)
        .mapToInt(form -> cells.counts[form.code()])
        .sum();
  }

  private boolean has(CellForm form) {
    return cells.counts[form.code()] > 0;
  }

  public int countNumbers() {
    return count(CellForm::isNumber);
  }

  public int countFlags() {
    return count(form -> form == CellForm.FLAG);
  }

  public int countDates() {
    return count(CellForm::isDate);
  }

  /** Returns the number of cells that are neither values nor ways to write that there is none. */
  public int countTexts() {
    return count(form -> form == CellForm.TEXT);
  }

  /** Returns the number of different spellings, or at least 10,000 if there are more. */
  public int distinct() {
    return requireNonNull(cells.spellings).distinct();
  }

  /** Returns a cell's number as it stands, with any doubtful mark as a decimal one, or NaN. */
  public double peek(int row) {
    return CellForm.of(cells.forms[row]).isNumber() ? values[row] : Double.NaN;
  }

  /** Returns the decimal marks that some cell proves. */
  public Set<DecimalMark> marks() {
    Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    if (has(CellForm.POINTED)) {
      marks.add(DecimalMark.POINT);
    }
    if (has(CellForm.COMMAED)) {
      marks.add(DecimalMark.COMMA);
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
  public Optional<DecimalMark> mark(
      @Nullable DecimalMark given, Set<DecimalMark> elsewhere, boolean expectsCommas) {
    Set<DecimalMark> proven = marks();
    if (given != null) {
      proven.add(given);
    }
    if (proven.size() > 1) {
      CellForm odd =
          given == DecimalMark.COMMA
                  || (given == null && row(CellForm.POINTED) > row(CellForm.COMMAED))
              ? CellForm.POINTED
              : CellForm.COMMAED;
      throw new BadFile(
          describe(
                  odd,
                  given == null
                      ? "has another decimal mark than the cells above"
                      : "has another decimal mark than " + Advice.option("decimal") + " gives")
              + " Write the column one way.");
    }
    if (!proven.isEmpty() || !(has(CellForm.POINT_OR_GROUP) || has(CellForm.COMMA_OR_GROUP))) {
      return proven.stream().findFirst();
    }
    // Only cells like 1,250 have a mark. It is decimal if nothing speaks against that.
    boolean commas = has(CellForm.COMMA_OR_GROUP);
    boolean isDecimal =
        commas
            ? !has(CellForm.POINT_OR_GROUP)
                && !elsewhere.contains(DecimalMark.POINT)
                && (expectsCommas || elsewhere.contains(DecimalMark.COMMA))
            : !elsewhere.contains(DecimalMark.COMMA) || elsewhere.contains(DecimalMark.POINT);
    if (!isDecimal || (cells.sawPaddedGroup && hasBareHundreds())) {
      throw new BadFile(
          describe(
                  commas ? CellForm.COMMA_OR_GROUP : CellForm.POINT_OR_GROUP,
                  "may have a decimal " + (commas ? "comma" : "point") + " or group thousands")
              + MARK_ADVICE);
    }
    return Optional.of(commas ? DecimalMark.COMMA : DecimalMark.POINT);
  }

  private boolean hasBareHundreds() {
    for (int row = 0; row < size; row++) {
      if (cells.forms[row] == CellForm.NUMBER.code()
          && Math.abs(values[row]) >= 100
          && Math.abs(values[row]) < 1000) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a cell like 1,250 has a mark that groups, given the decimal one. */
  public boolean groups(DecimalMark mark) {
    return has(grouping(mark));
  }

  private static CellForm grouping(DecimalMark mark) {
    return mark == DecimalMark.POINT ? CellForm.COMMA_OR_GROUP : CellForm.POINT_OR_GROUP;
  }

  /** Returns the numbers, with NaN for every other cell. */
  public double[] numbers(DecimalMark mark) {
    CellForm grouped = grouping(mark);
    if (!isSettled && (has(grouped) || countDates() > 0)) {
      Arrays.setAll(
          values,
          row -> cells.forms[row] == grouped.code() ? CellText.asGrouped(values[row]) : peek(row));
    }
    return settled();
  }

  /** Returns the orders of day, month and year that make a date of every cell like 2/3/24. */
  public Set<DateOrder> dateOrders() {
    for (int row = 0; row < size && has(CellForm.SHORT_DATE) && !isSettled; row++) {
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
  public Optional<DateOrder> dateOrder(@Nullable DateOrder given, Set<DateOrder> elsewhere) {
    if (!has(CellForm.SHORT_DATE) || isSettled) {
      return Optional.empty();
    }
    Set<DateOrder> orders = dateOrders();
    if (orders.isEmpty()) {
      throw new BadFile(
          describe(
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
          describe(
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
    for (int row = 0; row < size && one != other; row++) {
      if (cells.forms[row] == CellForm.SHORT_DATE.code()
          && DateText.unpack(values[row], one) != DateText.unpack(values[row], other)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the dates as seconds since 1970, with NaN for every other cell. */
  public double[] dates(DateOrder order) {
    for (int row = 0; row < size && !isSettled; row++) {
      CellForm form = CellForm.of(cells.forms[row]);
      values[row] =
          form == CellForm.SHORT_DATE
              ? DateText.unpack(values[row], order)
              : form.isDate() ? values[row] : Double.NaN;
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
    return cells.forms[row] == CellForm.MISSING.code() || isMarker(row) ? null : spelling(row);
  }

  /**
   * Returns a cell as it was written, even if that is a marker such as NA, or null if it is empty.
   */
  public @Nullable String spelling(int row) {
    String spelled = requireNonNull(cells.spellings).at(row);
    String text =
        spelled == null ? CellText.spell(CellForm.of(cells.forms[row]), values[row]) : spelled;
    return text.isEmpty() ? null : text;
  }

  /**
   * Returns whether some cell is a way to write that there is no value, such as NA, and not just
   * empty.
   */
  public boolean spellsMarkers() {
    return IntStream.range(0, size).anyMatch(row -> !isFilled(row) && spelling(row) != null);
  }

  public boolean isMarker(int row) {
    return CellForm.of(cells.forms[row]).isMarker();
  }

  /** Returns whether a cell is a marker that is in quotes or typed as text. */
  public boolean isStatedMarker(int row) {
    return cells.forms[row] == CellForm.STATED_MARKER.code();
  }

  /** Returns the rows that hold a marker such as NA. */
  public IntStream markerRows() {
    return count(CellForm::isMarker) == 0
        ? IntStream.empty()
        : IntStream.range(0, size).filter(this::isMarker);
  }

  private int countStated(Predicate<CellForm> test) {
    return Arrays.stream(CellForm.values())
        .filter(test)
        .mapToInt(form -> cells.stated[form.code()])
        .sum();
  }

  /** Returns whether some number is neither in quotes nor typed as text. */
  public boolean hasBareNumbers() {
    return countNumbers() - countFlags()
        > countStated(form -> form.isNumber() && form != CellForm.FLAG);
  }

  /**
   * Returns whether there are numbers, and all are in quotes or typed as text. Those with a comma
   * may be quoted for that alone.
   */
  public boolean statesItsNumbers() {
    return countNumbers() > 0
        && countStated(Set.of(CellForm.NUMBER, CellForm.POINTED, CellForm.POINT_OR_GROUP)::contains)
            >= countNumbers();
  }

  /** Returns whether there are texts, and all are in quotes or typed as text. */
  public boolean statesItsTexts() {
    return countTexts() > 0 && countStated(CellForm.TEXT::equals) >= countTexts();
  }

  /**
   * Returns two spellings of one double, such as 1.1 and 1.10, or none. 7 and 7.0 count as one
   * spelling.
   */
  public List<String> twoSpellings() {
    Map<Double, String> seen = new HashMap<>();
    for (int row : numberSpellings().toArray()) {
      String spelled = String.valueOf(spelling(row)).replaceAll("^\\+|[.,]0*$", "");
      String other = seen.computeIfAbsent(values[row], value -> spelled);
      if (!other.equals(spelled)) {
        return List.of(other, spelled);
      }
    }
    return List.of();
  }

  /** Returns whether some whole number has more digits than a double keeps. */
  public boolean hasLongCodes() {
    return numberSpellings()
        .anyMatch(
            row ->
                Math.abs(values[row]) >= 0x1p53 && String.valueOf(spelling(row)).matches("-?\\d+"));
  }

  private IntStream numberSpellings() {
    return requireNonNull(cells.spellings)
        .firstRows()
        .filter(
            row ->
                row < size && cells.forms[row] != CellForm.FLAG.code() && !Double.isNaN(peek(row)));
  }

  /** Returns whether any cell holds something. */
  public boolean hasFilledCells() {
    return countNumbers() + countDates() + countTexts() > 0;
  }

  /** Returns every cell as it was written, if that was kept. */
  public List<String> written() {
    return cells.written;
  }

  /** Returns the start of a message about a cell. */
  public String place(int row) {
    return place.apply(row);
  }

  /** Returns whether every number is whole. */
  public boolean isWhole() {
    return IntStream.range(0, size)
        .mapToDouble(this::peek)
        .noneMatch(value -> Math.abs(value - Math.rint(value)) > 0);
  }

  /** Returns whether a cell holds something, and not just a way to write that it does not. */
  public boolean isFilled(int row) {
    CellForm form = CellForm.of(cells.forms[row]);
    return form != CellForm.MISSING && form != CellForm.PLACEHOLDER && !form.isMarker();
  }

  private int row(CellForm form) {
    return requireNonNull(cells.witnesses[form.code()]).row();
  }

  /** Returns a sentence about the first cell that has the same form as the given one. */
  public String describe(int row, String problem) {
    return describe(CellForm.of(cells.forms[row]), problem);
  }

  private String describe(CellForm form, String problem) {
    ColumnCells.Witness witness = requireNonNull(cells.witnesses[form.code()]);
    return place.apply(witness.row())
        + (witness.text().isBlank()
            ? "the cell is empty"
            : Words.quote(witness.text()) + " " + problem)
        + (witness.where().isEmpty() ? "." : " (" + witness.where() + ").");
  }
}
