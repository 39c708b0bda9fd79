package io.isodrl.assess.data;

import io.isodrl.arrays.Vectors;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/** Ways to look at a table's columns that the steps of an assessment share. */
public final class Columns {
  private Columns() {}

  /** Returns a new array of a column's finite numbers, with NaN for a missing cell or column. */
  public static double[] finiteIfAny(Table table, String name) {
    return numbersIfAny(table, name, Double::isFinite, "is not finite");
  }

  /** As {@link #finiteIfAny}, for numbers that must be {@code allowed}. */
  public static double[] numbersIfAny(
      Table table, String name, DoublePredicate allowed, String problem) {
    return table.has(name)
        ? Refusals.require(table, name, allowed.or(Double::isNaN), problem).numbers()
        : Vectors.of(table.size(), row -> Double.NaN);
  }

  /** Returns the cells that are not missing, in their order. */
  public static DoubleStream filled(Column column) {
    return Arrays.stream(column.borrow()).filter(cell -> !Double.isNaN(cell));
  }

  /** Returns the distinct values of a column, in its own order. */
  public static List<String> values(Column column) {
    return filled(column)
        .map(cell -> cell + 0.0)
        .distinct()
        .sorted()
        .mapToObj(column::describe)
        .toList();
  }

  /** Returns the cells as texts, so that they have no order. */
  public static Column asTexts(Column column) {
    Map<Double, String> spelled = new HashMap<>();
    return Column.ofTexts(
        column.name(),
        column.size(),
        row ->
            column.isMissing(row)
                ? null
                : spelled.computeIfAbsent(column.number(row), column::describe));
  }
}
