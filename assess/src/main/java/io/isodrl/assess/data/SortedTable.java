package io.isodrl.assess.data;

import io.isodrl.arrays.Sorting;
import io.isodrl.table.Table;
import java.util.List;

/**
 * A source whose columns have been sorted once, so that a target is ranked among its rows by a
 * merge. Immutable.
 */
public record SortedTable(Table table, List<String> names, List<int[]> orders) {
  /** Sorts the named columns, which alone can then be ranked. */
  public static SortedTable of(Table table, List<String> names, Phase phase) {
    return new SortedTable(
        table,
        names,
        phase.map(names.size(), c -> Sorting.order(table.column(names.get(c)).borrow())));
  }

  /** Ranks this table's rows alone. */
  public Ranks ranks(String name) {
    return Ranks.of(table.column(name), orders.get(names.indexOf(name)));
  }

  /** Ranks this table's rows and then a target's. */
  public Ranks ranks(Table target, String name) {
    Ranks.requireSameKind(table, target, name);
    return Ranks.of(table.column(name), orders.get(names.indexOf(name)), target.column(name));
  }
}
