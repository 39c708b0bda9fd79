package io.isodrl.assess.shift;

import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Sorting;
import java.util.Arrays;

/**
 * A column along which the user says that the shift grows.
 *
 * @param column its name in both tables
 * @param descending whether the shift grows as the values fall
 */
public record Axis(String column, boolean descending) {
  /** Returns the values of the source's rows and then the target's, turned so that they rise. */
  double[] values(Frame source, Frame target) {
    double[] values = Sorting.join(values(source), values(target));
    return descending ? Arrays.stream(values).map(value -> 0 - value).toArray() : values;
  }

  /** Returns one table's values, and refuses a cell that has no place in an order. */
  public double[] values(Frame table) {
    return table.numbers(column, value -> !Double.isNaN(value), "is not a number");
  }
}
