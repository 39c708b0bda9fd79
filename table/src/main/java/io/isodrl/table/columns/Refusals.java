package io.isodrl.table.columns;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.function.DoublePredicate;

/** Checks of cells and arguments, and the one wording for a value that will not do. */
public final class Refusals {
  private Refusals() {}

  /**
   * Returns a column whose cells are all {@code allowed}, with NaN for a missing one.
   *
   * @param problem what is said of a value that is not, such as "is not finite"
   * @throws IllegalArgumentException at the first such cell, or the first text
   */
  public static Column require(
      Table table, String column, DoublePredicate allowed, String problem) {
    Column cells = table.column(column);
    for (int row = 0; row < cells.size(); row++) {
      boolean isText = cells.kind() == Column.Kind.TEXTS && !cells.isMissing(row);
      if (isText || !allowed.test(cells.number(row))) {
        throw ofValue(table, column, row, isText ? "is text, and a number is needed" : problem);
      }
    }
    return cells;
  }

  /** Refuses an argument unless a rule, such as "1 or more", holds. */
  public static void requireArgument(boolean holds, String name, Object value, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(name + " is " + value + "; it must be " + rule);
    }
  }

  /** Returns a column's cells, which must be finite numbers. The array must not be changed. */
  public static double[] finite(Table table, String name) {
    return require(table, name, Double::isFinite, "is not finite").borrow();
  }

  /** Returns a column's cells, which must be fit to be masses. The array must not be changed. */
  public static double[] masses(Table table, String name) {
    return require(
            table, name, mass -> mass >= 0 && Double.isFinite(mass), "is negative or infinite")
        .borrow();
  }

  /** Returns a column of any kind, and refuses its first missing cell. */
  public static Column requireFilled(Table table, String name) {
    Column column = table.column(name);
    for (int row = 0; row < column.size(); row++) {
      if (column.isMissing(row)) {
        throw ofValue(table, name, row, "is missing");
      }
    }
    return column;
  }

  /** Returns a refusal that quotes the value before the problem, or says that there is none. */
  public static IllegalArgumentException ofValue(
      Table table, String column, int index, String problem) {
    Column cells = table.column(column);
    String value = cells.describe(cells.number(index));
    return table.refuse(
        column,
        index,
        cells.isMissing(index)
            ? "the cell is missing"
            : (cells.kind() == Column.Kind.TEXTS ? Words.quote(value) : value) + " " + problem);
  }
}
