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

  /** For an order of one column, the points from lowest to highest, group after group. */
  final int @Nullable [] chain;

  Relation(Order given, int size) {
    Order order = given instanceof Order.Within within ? within.order() : given;
    int[] groups = given instanceof Order.Within within ? within.groups() : new int[size];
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
              .sorted(
                  Comparator.<Integer>comparingInt(i -> groups[i])
                      .thenComparingDouble(i -> key(order, i)))
              .mapToInt(i -> i)
              .toArray();
      above = neighbours(order, groups, chain);
    } else {
      chain = null;
      above = allPairs(order, groups);
    }
  }

  private static double key(Order order, int i) {
    return order.direction(0) * order.coordinate(i, 0) + 0.0;
  }

  /** Returns, for each number below {@code size}, the {@code to} whose {@code from} it is. */
  static int[][] grouped(int size, int[] from, int[] to) {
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

  private static int[][] neighbours(Order order, int[] groups, int[] chain) {
    int[][] heads = new int[chain.length][];
    for (int k = 0; k < chain.length; k++) {
      int point = chain[k];
      int next =
          k + 1 < chain.length && groups[chain[k + 1]] == groups[point] ? chain[k + 1] : point;
      boolean tied =
          k > 0
              && groups[chain[k - 1]] == groups[point]
              && key(order, chain[k - 1]) == key(order, point);
      heads[point] = tied ? new int[] {next, chain[k - 1]} : new int[] {next};
    }
    return heads;
  }

  private static int[][] allPairs(Order order, int[] groups) {
    int size = groups.length;
    int[][] members = grouped(size, groups, IntStream.range(0, size).toArray());
    long pairs = Arrays.stream(members).mapToLong(rows -> (long) rows.length * rows.length).sum();
    if (pairs > (long) MAX_ROWS * MAX_ROWS) {
      throw Arguments.refuse(
          "the number of rows",
          size,
          "at most "
              + MAX_ROWS
              + " can be checked"
              + (members[0].length < size ? ", or groups with as many pairs in all" : ""));
    }
    double[][] rows = ((Order.Componentwise) order).rows();
    int[][] heads = new int[size][];
    Arrays.setAll(
        heads,
        i ->
            Arrays.stream(members[groups[i]])
                .filter(j -> j != i && order.isAtOrBelow(i, rows[j]))
                .sorted()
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
