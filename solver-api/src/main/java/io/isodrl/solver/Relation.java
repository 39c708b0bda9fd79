package io.isodrl.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An order written out as edges that generate it, for {@link Verifier}. */
final class Relation {
  private static final int MAX_ROWS = 5000;

  /** For each point, points directly above it. */
  final int[][] above;

  /** For a total order, the points from lowest to highest. */
  final int @Nullable [] chain;

  Relation(Order order, int size) {
    if (order instanceof Order.Edges edges) {
      chain = null;
      above = grouped(size, edges.from(), edges.to());
    } else if (order.columns() == 0) {
      chain = null;
      above = new int[size][0];
    } else if (order.columns() == 1) {
      chain =
          IntStream.range(0, size)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> key(order, i)))
              .mapToInt(i -> i)
              .toArray();
      above = neighbours(order, chain);
    } else {
      chain = null;
      above = allPairs(order, size);
    }
  }

  private static double key(Order order, int i) {
    return order.direction(0) * order.coordinate(i, 0) + 0.0;
  }

  private static int[][] grouped(int size, int[] from, int[] to) {
    int[] counts = new int[size];
    for (int tail : from) {
      counts[tail]++;
    }
    int[][] heads = new int[size][];
    Arrays.setAll(heads, i -> new int[counts[i]]);
    for (int e = 0; e < from.length; e++) {
      heads[from[e]][--counts[from[e]]] = to[e];
    }
    return heads;
  }

  private static int[][] neighbours(Order order, int[] chain) {
    int[][] heads = new int[chain.length][];
    for (int k = 0; k < chain.length; k++) {
      int next = chain[Math.min(k + 1, chain.length - 1)];
      boolean tied = k > 0 && key(order, chain[k - 1]) == key(order, chain[k]);
      heads[chain[k]] = tied ? new int[] {next, chain[k - 1]} : new int[] {next};
    }
    return heads;
  }

  private static int[][] allPairs(Order order, int size) {
    if (size > MAX_ROWS) {
      throw Arguments.refuse("the number of rows", size, "at most " + MAX_ROWS + " can be checked");
    }
    double[][] rows = ((Order.Componentwise) order).rows();
    int[][] heads = new int[size][];
    Arrays.setAll(
        heads,
        i ->
            IntStream.range(0, size)
                .filter(j -> j != i && order.isAtOrBelow(i, rows[j]))
                .toArray());
    return heads;
  }

  boolean hasEdge(int tail, int head) {
    return Arrays.stream(above[tail]).anyMatch(j -> j == head);
  }

  /** Describes the first edge along which values fall by more than {@code slack} of the lower. */
  Optional<String> firstDescent(String name, double[] values, DoubleUnaryOperator slack) {
    for (int i = 0; i < above.length; i++) {
      for (int j : above[i]) {
        if (!(values[i] - values[j] <= slack.applyAsDouble(values[i]))) {
          return Optional.of(
              name + "[" + i + "] is above " + name + "[" + j + "], against the order");
        }
      }
    }
    return Optional.empty();
  }
}
