package io.isodrl.files.cell;

import static java.util.Objects.requireNonNull;

import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.List;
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
  final ColumnCells cells;
  final double[] values;
  private final IntFunction<String> place;

  int size;
  boolean isSettled;

  /** Takes a function from a row's index to the start of a message about its cell. */
  ParsedColumn(ColumnCells cells, IntFunction<String> place) {
    this.cells = cells;
    this.place = place;
    size = cells.size;
    cells.values = cells.values.length == size ? cells.values : Arrays.copyOf(cells.values, size);
    values = cells.values;
  }

  public ColumnNumbers numbers() {
    return new ColumnNumbers(this);
  }

  public ColumnDates dates() {
    return new ColumnDates(this);
  }

  /** Leaves out the last rows, as a row of totals must be before the column is judged. */
  public void endAt(int rows) {
    for (; size > rows; size--) {
      cells.counts[cells.forms[size - 1]]--;
    }
  }

  private int count(Predicate<CellForm> test) {
    return sum(cells.counts, test);
  }

  private static int sum(int[] byForm, Predicate<CellForm> test) {
    return Arrays.stream(CellForm.values())
        .filter(test)
        .mapToInt(form -> byForm[form.code()])
        .sum();
  }

  CellForm form(int row) {
    return CellForm.of(cells.forms[row]);
  }

  boolean has(CellForm form) {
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

  /** Returns the number of different spellings, or at least 500 if there are more. */
  public int distinct() {
    return requireNonNull(cells.spellings).distinct();
  }

  /** Returns a cell's number as it stands, with any doubtful mark as a decimal one, or NaN. */
  public double peek(int row) {
    return form(row).isNumber() ? values[row] : Double.NaN;
  }

  double[] settled() {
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

  /**
   * Returns a cell as it was written, even if that is a marker such as NA, or null if it is empty.
   */
  public @Nullable String spelling(int row) {
    String spelled = requireNonNull(cells.spellings).at(row);
    String text = spelled == null ? CellText.spell(form(row), values[row]) : spelled;
    return text.isEmpty() ? null : text;
  }

  public boolean isMarker(int row) {
    return form(row).isMarker();
  }

  /** Returns whether a cell is anything but a marker with neither quotes nor the type of text. */
  public boolean mayBeName(int row) {
    return form(row) != CellForm.MARKER;
  }

  /** Returns the rows that hold a marker such as NA. */
  public IntStream markerRows() {
    return count(CellForm::isMarker) == 0
        ? IntStream.empty()
        : IntStream.range(0, size).filter(this::isMarker);
  }

  /** Returns whether some number is neither in quotes nor typed as text. */
  public boolean hasBareNumbers() {
    return countNumbers() - countFlags()
        > sum(cells.stated, form -> form.isNumber() && form != CellForm.FLAG);
  }

  /**
   * Returns whether there are numbers, and all are in quotes or typed as text. Those with a comma
   * may be quoted for that alone.
   */
  public boolean statesItsNumbers() {
    return countNumbers() > 0
        && sum(
                cells.stated,
                Set.of(CellForm.NUMBER, CellForm.POINTED, CellForm.POINT_OR_GROUP)::contains)
            >= countNumbers();
  }

  /** Returns whether all that is not missing is in quotes or typed as text, and not for a comma. */
  public boolean isStated() {
    Predicate<CellForm> isThere = form -> form != CellForm.MISSING && form != CellForm.MARKER;
    return sum(cells.stated, isThere) >= count(isThere)
        && !has(CellForm.COMMAED)
        && !has(CellForm.COMMA_OR_GROUP);
  }

  /** Returns whether there are texts, and all are in quotes or typed as text. */
  public boolean statesItsTexts() {
    return countTexts() > 0 && sum(cells.stated, CellForm.TEXT::equals) >= countTexts();
  }

  /** Returns the first row of each spelling that was kept, and is not blank. */
  public IntStream firstRows() {
    return requireNonNull(cells.spellings).firstRows.stream()
        .filter(row -> row < size && spelling(row) != null);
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
    CellForm form = form(row);
    return form != CellForm.MISSING && form != CellForm.PLACEHOLDER && !form.isMarker();
  }

  int row(CellForm form) {
    return requireNonNull(cells.witnesses[form.code()]).row();
  }

  /** Returns a sentence about the first cell that has the same form as the given one. */
  public String describe(int row, String problem) {
    return describe(form(row), problem);
  }

  String describe(CellForm form, String problem) {
    ColumnCells.Witness witness = requireNonNull(cells.witnesses[form.code()]);
    return place.apply(witness.row())
        + (witness.text().isBlank()
            ? "the cell is empty"
            : Words.quote(witness.text()) + " " + problem)
        + (witness.where().isEmpty() ? "." : " (" + witness.where() + ").");
  }
}
