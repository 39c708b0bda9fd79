package io.isodrl.stress.search;

import io.isodrl.arrays.Sorting;
import io.isodrl.solver.Order;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The order that holds among some of the rows. */
public final class Suborder {
  private Suborder() {}

  /** Takes the rows in the order that they are to have, which must be rising if it is by index. */
  public static Order of(Order order, int[] rows) {
    if (order instanceof Order.ByScore score) {
      Order rising = Order.byScore(Sorting.pick(score.scores(), rows));
      return score.isDescending() ? rising.reversed() : rising;
    }
    if (order instanceof Order.Componentwise columns) {
      boolean[] descending = new boolean[columns.rows()[0].length];
      for (int c = 0; c < descending.length; c++) {
        descending[c] = columns.isDescending(c);
      }
      return Order.componentwise(Sorting.pick(columns.rows(), rows), descending);
    }
    if (order instanceof Order.Within within) {
      return of(within.order(), rows).within(Sorting.pick(within.groups(), rows));
    }
    return order instanceof Order.Edges graph ? ofGraph(graph, rows) : order;
  }

  /** A path through other rows becomes an edge. */
  private static Order ofGraph(Order.Edges graph, int[] rows) {
    int[] places = new int[graph.size()];
    Arrays.fill(places, -1);
    for (int place = 0; place < rows.length; place++) {
      places[rows[place]] = place;
    }
    Order.Edges split =
        (Order.Edges) graph.within(Arrays.stream(places).map(at -> at < 0 ? 0 : 1).toArray());
    int[] kept =
        IntStream.range(0, split.from().length).filter(e -> places[split.from()[e]] >= 0).toArray();
    return Order.ofEdges(
        rows.length,
        Sorting.pick(places, Sorting.pick(split.from(), kept)),
        Sorting.pick(places, Sorting.pick(split.to(), kept)));
  }
}
