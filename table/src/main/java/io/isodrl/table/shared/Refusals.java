package io.isodrl.table.shared;

import io.isodrl.table.Column;
import io.isodrl.table.Table;

/** The one wording for a cell whose value will not do. */
public final class Refusals {
  private Refusals() {}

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
