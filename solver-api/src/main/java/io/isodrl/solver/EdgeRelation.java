package io.isodrl.solver;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An order written out as edges that generate it, for {@link Verifier}. */
final class EdgeRelation implements Relation {
  private static final int MAX_ROWS = 5000;

  /** For each point, points directly above it. */
  private final int[][] above;

  /** For an order of one column, the points from lowest to highest, group after group. */
  private final int @Nullable [] chain;

  EdgeRelation(Order order, int[] groups) {
    int size = groups.length;
    if (order instanceof Order.Edges edges) {
      chain = null;
      above = Indices.grouped(size, edges.from(), edges.to());
    } else if (order.columns() == 0) {
      chain = null;
      above = new int[size][0];
    } else if (order.columns() == 1) {
      chain =
          Indices.sorted(
              IntStream.range(0, size).toArray(),
              Comparator.<Integer>comparingInt(i -> groups[i])
                  .thenComparingDouble(i -> key(order, i)));
      above = neighbours(order, groups, chain);
    } else {
      chain = null;
      above = allPairs(order, groups);
    }
  }

  private static double key(Order order, int i) {
    return order.direction(0) * order.coordinate(i, 0) + 0.0;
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
    int[][] members = Indices.grouped(size, groups, IntStream.range(0, size).toArray());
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

  private boolean hasEdge(int tail, int head) {
    return Arrays.stream(above[tail]).anyMatch(j -> j == head);
  }

  @Override
  public Optional<String> firstDescent(String name, double[] values, DoubleUnaryOperator slack) {
    for (int i = 0; i < above.length; i++) {
      for (int j : above[i]) {
        if (!(values[i] - values[j] <= slack.applyAsDouble(values[i]))) {
          return Optional.of(Relation.descent(name, i, j));
        }
      }
    }
    return Optional.empty();
  }

  /** Spreads each value upwards, the largest first. */
  @Override
  public double[] largestBelow(double[] values) {
    double[] largest = values.clone();
    int[] points = IntStream.range(0, values.length).toArray();
    Deque<Integer> open = new ArrayDeque<>();
    for (int source : Indices.sorted(points, Comparator.comparingDouble(i -> -values[i]))) {
      open.push(source);
      while (!open.isEmpty()) {
        for (int j : above[open.pop()]) {
          if (largest[j] < values[source]) {
            largest[j] = values[source];
            open.push(j);
          }
        }
      }
    }
    return largest;
  }

  @Override
  public MovableSet findMovable(double[] values, double slack, double[] gains, int direction) {
    if (chain != null) {
      return new MovableSet(movableInChain(chain, values, slack, gains, direction), 0);
    }
    int[][] tight = new int[above.length][];
    Arrays.setAll(
        tight, i -> Arrays.stream(above[i]).filter(j -> values[j] - values[i] <= slack).toArray());
    return new MovableSet(new Routing(tight, direction, gains).stuck(Effort.unlimited()), 0);
  }

  /**
   * In a chain the sets that can move are the ends of runs of equal values, cut between ties. A run
   * ends with its group.
   */
  private int movableInChain(
      int[] chain, double[] values, double slack, double[] gains, int direction) {
    double sum = 0;
    for (int k = direction > 0 ? chain.length - 1 : 0; k >= 0 && k < chain.length; k -= direction) {
      sum += gains[chain[k]];
      int low = Math.min(k, k - direction);
      boolean inside = low >= 0 && low + 1 < chain.length;
      if (!inside || !hasEdge(chain[low + 1], chain[low])) {
        if (sum > 0) {
          return chain[k];
        }
        boolean isLinked = inside && hasEdge(chain[low], chain[low + 1]);
        sum = isLinked && values[chain[low + 1]] - values[chain[low]] <= slack ? sum : 0;
      }
    }
    return -1;
  }
}
