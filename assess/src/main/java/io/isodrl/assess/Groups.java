package io.isodrl.assess;

import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares the target's groups with the source's. */
final class Groups {
  private Groups() {}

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
