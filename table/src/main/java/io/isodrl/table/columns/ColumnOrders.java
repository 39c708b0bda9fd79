package io.isodrl.table.columns;

import io.isodrl.arrays.Sorting;
import io.isodrl.solver.Order;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The orders that a table's columns state. */
public final class ColumnOrders {
  private ColumnOrders() {}

  /** Returns no order for no column, a score for one, and else the componentwise order. */
  public static Order by(List<double[]> columns, IntPredicate isDescending) {
    boolean[] descending = new boolean[columns.size()];
    for (int c = 0; c < descending.length; c++) {
      descending[c] = isDescending.test(c);
    }
    return switch (columns.size()) {
      case 0 -> Order.none();
      case 1 ->
          descending[0] ? Order.byScore(columns.get(0)).reversed() : Order.byScore(columns.get(0));
      default -> Order.componentwise(Sorting.transpose(columns), descending);
    };
  }

  /** Returns an order within the groups that the rows name. With none, each gets one weight. */
  public static Order within(Order order, int size, IntFunction<String> names) {
    Map<String, Integer> numbers = new HashMap<>();
    return (order instanceof Order.None ? Order.byScore(new double[size]) : order)
        .within(
            IntStream.range(0, size)
                .map(row -> numbers.computeIfAbsent(names.apply(row), first -> numbers.size()))
                .toArray());
  }
}
