package io.isodrl.table.strata;

import io.isodrl.arrays.Sorting;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.LinkedHashMap;
import java.util.Map;

/** Divides a table's rows by the values of one column. */
public final class RowGroups {
  /** More are a column of ids, and would take hours. */
  private static final int MAX_GROUPS = 1000;

  private RowGroups() {}

  /** Returns each group's rows, in the order of the column's values. */
  public static Map<String, int[]> of(Table table, String name) {
    Column column = table.column(name);
    double[] cells = column.numbers();
    for (int row = 0; row < cells.length; row++) {
      if (Double.isNaN(cells[row])) {
        throw table.refuse(name, row, "the group is empty. Give every row a group");
      }
    }
    Map<String, int[]> groups = new LinkedHashMap<>();
    for (int[] rows : Sorting.ties(cells)) {
      groups.merge(column.text(rows[0]), rows, Sorting::join);
      if (groups.size() > MAX_GROUPS) {
        throw new IllegalArgumentException(
            "%s, column %s: there are more than %d groups. Group by something coarser"
                .formatted(table.name(), Words.quote(name), MAX_GROUPS));
      }
    }
    return groups;
  }
}
