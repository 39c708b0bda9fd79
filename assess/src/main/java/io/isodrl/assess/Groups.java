package io.isodrl.assess;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.shared.Sorting;
import io.isodrl.table.shared.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Divides the target's rows by the values of one column. */
final class Groups {
  /** More are a column of ids, and would take hours. */
  private static final int MAX_GROUPS = 1000;

  private Groups() {}

  /** Returns each group's rows, in the order of the column's values. */
  static Map<String, int[]> of(Table target, String name) {
    Column column = target.column(name);
    double[] cells = column.numbers();
    for (int row = 0; row < cells.length; row++) {
      if (Double.isNaN(cells[row])) {
        throw target.refuse(name, row, "the group is empty. Give every row a group");
      }
    }
    Map<String, int[]> groups = new LinkedHashMap<>();
    for (int[] rows : Sorting.ties(cells)) {
      groups.merge(column.text(rows[0]), rows, Sorting::join);
      if (groups.size() > MAX_GROUPS) {
        throw new IllegalArgumentException(
            "%s, column %s: there are more than %d groups. Group by something coarser"
                .formatted(target.name(), Words.quote(name), MAX_GROUPS));
      }
    }
    return groups;
  }

  /**
   * Returns whether the source knows the groups of most target rows, as it would sites. New months
   * are no feature: they would only tell the tables apart.
   */
  static boolean areKnownTo(Table source, Table target, String name, Map<String, int[]> groups) {
    if (!source.has(name)) {
      return false;
    }
    Column column = source.column(name);
    Set<String> known =
        Arrays.stream(column.numbers())
            .distinct()
            .mapToObj(column::describe)
            .collect(Collectors.toSet());
    Column given = target.column(name);
    long balance =
        groups.values().stream()
            .mapToLong(
                rows ->
                    (known.contains(given.describe(given.number(rows[0]))) ? 1L : -1L)
                        * rows.length)
            .sum();
    return balance >= 0;
  }
}
