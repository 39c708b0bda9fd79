package io.isodrl.assess.shift;

import io.isodrl.arrays.Sorting;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import java.util.Arrays;

/**
 * A column along which the user says that the shift grows.
 *
 * @param column its name in both tables
 * @param descending whether the shift grows as the values fall
 */
public record Axis(String column, boolean descending) {
  /** Returns the values of the source's rows and then the target's, turned so that they rise. */
  double[] values(Table source, Table target) {
    double[] values = Sorting.join(values(source), values(target));
    return descending ? Arrays.stream(values).map(value -> 0 - value).toArray() : values;
  }

  /** Returns one table's values, and refuses a cell that has no place in an order. */
  public double[] values(Table table) {
    return Refusals.require(table, column, value -> !Double.isNaN(value), "is not a number")
        .numbers();
  }
}
