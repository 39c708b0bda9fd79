package io.isodrl.files.cell;

import io.isodrl.files.ReadOptions.Decimal;
import io.isodrl.files.message.Advice;
import io.isodrl.files.message.BadFile;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column's cells as numbers. Its decimal mark settles those that read two ways, such as 1,250.
 */
public final class ColumnNumbers {
  private static final String MARK_ADVICE =
      " Pass " + Advice.option("decimal point") + " or " + Advice.option("decimal comma") + ".";

  private final ParsedColumn column;

  ColumnNumbers(ParsedColumn column) {
    this.column = column;
  }

  /** Returns the decimal marks that some cell proves. */
  public Set<Decimal> marks() {
    Set<Decimal> marks = EnumSet.noneOf(Decimal.class);
    if (column.has(CellForm.POINTED)) {
      marks.add(Decimal.POINT);
    }
    if (column.has(CellForm.COMMAED)) {
      marks.add(Decimal.COMMA);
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
  public Optional<Decimal> mark(
      @Nullable Decimal given, Set<Decimal> elsewhere, boolean expectsCommas) {
    Set<Decimal> proven = marks();
    if (given != null) {
      proven.add(given);
    }
    if (proven.size() > 1) {
      CellForm odd =
          given == Decimal.COMMA
                  || (given == null && column.row(CellForm.POINTED) > column.row(CellForm.COMMAED))
              ? CellForm.POINTED
              : CellForm.COMMAED;
      throw new BadFile(
          column.describe(
                  odd,
                  given == null
                      ? "has another decimal mark than the cells above"
                      : "has another decimal mark than " + Advice.option("decimal") + " gives")
              + " Write the column one way.");
    }
    if (!proven.isEmpty()
        || !(column.has(CellForm.POINT_OR_GROUP) || column.has(CellForm.COMMA_OR_GROUP))) {
      return proven.stream().findFirst();
    }
    // Only cells like 1,250 have a mark. It is decimal if nothing speaks against that.
    boolean commas = column.has(CellForm.COMMA_OR_GROUP);
    boolean isDecimal =
        commas
            ? !column.has(CellForm.POINT_OR_GROUP)
                && !elsewhere.contains(Decimal.POINT)
                && (expectsCommas || elsewhere.contains(Decimal.COMMA))
            : !elsewhere.contains(Decimal.COMMA) || elsewhere.contains(Decimal.POINT);
    if (!isDecimal || (column.cells.sawPaddedGroup && hasBareHundreds())) {
      throw new BadFile(
          column.describe(
                  commas ? CellForm.COMMA_OR_GROUP : CellForm.POINT_OR_GROUP,
                  "may have a decimal " + (commas ? "comma" : "point") + " or group thousands")
              + MARK_ADVICE);
    }
    return Optional.of(commas ? Decimal.COMMA : Decimal.POINT);
  }

  private boolean hasBareHundreds() {
    for (int row = 0; row < column.size; row++) {
      if (column.form(row) == CellForm.NUMBER
          && Math.abs(column.values[row]) >= 100
          && Math.abs(column.values[row]) < 1000) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a cell like 1,250 has a mark that groups, given the decimal one. */
  public boolean groups(Decimal mark) {
    return column.has(grouping(mark));
  }

  private static CellForm grouping(Decimal mark) {
    return mark == Decimal.POINT ? CellForm.COMMA_OR_GROUP : CellForm.POINT_OR_GROUP;
  }

  /** Returns the numbers, with NaN for every other cell. */
  public double[] values(Decimal mark) {
    CellForm grouped = grouping(mark);
    if (!column.isSettled && (column.has(grouped) || column.countDates() > 0)) {
      Arrays.setAll(
          column.values,
          row ->
              column.form(row) == grouped
                  ? CellText.asGrouped(column.values[row])
                  : column.peek(row));
    }
    return column.settled();
  }
}
