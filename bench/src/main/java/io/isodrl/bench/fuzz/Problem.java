package io.isodrl.bench.fuzz;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem in the terms of a CSV file and a command line, so that a failure can be replayed. */
final class Problem {
  enum Kind {
    NONE,
    BY_ROW,
    COLUMNS,
    EDGES
  }

  final double[] risks;
  final double @Nullable [] masses;
  final Kind kind;
  final double[][] rows;
  final boolean[] descending;
  final List<int[]> edges;
  final UncertaintySet set;
  final int @Nullable [] groups;

  /** How many bins the columns are cut into, or 0 if they are not. */
  final int bins;

  Problem(
      double[] risks,
      double @Nullable [] masses,
      Kind kind,
      double[][] rows,
      boolean[] descending,
      List<int[]> edges,
      UncertaintySet set,
      int @Nullable [] groups,
      int bins) {
    this.groups = groups;
    this.bins = bins;
    this.risks = risks;
    this.masses = masses;
    this.kind = kind;
    this.rows = rows;
    this.descending = descending;
    this.edges = edges;
    this.set = set;
  }

  int size() {
    return risks.length;
  }

  boolean hasMass() {
    return hasMass(0, size());
  }

  boolean hasMass(int from, int to) {
    return masses == null ? from < to : Arrays.stream(masses, from, to).anyMatch(mass -> mass > 0);
  }

  Sample sample() {
    return masses == null ? Sample.of(risks) : Sample.of(risks, masses);
  }

  Order order() {
    Order order = bins == 0 ? plainOrder() : plainOrder().coarsened(bins);
    return groups == null ? order : order.within(groups);
  }

  /** Returns whether the order has coordinates, and nothing else. */
  boolean predicts() {
    return kind == Kind.COLUMNS && groups == null;
  }

  private Order plainOrder() {
    return switch (kind) {
      case NONE -> Order.none();
      case BY_ROW -> directed(Order.byIndex());
      case COLUMNS ->
          descending.length > 1
              ? Order.componentwise(rows, descending)
              : directed(Order.byScore(Arrays.stream(rows).mapToDouble(row -> row[0]).toArray()));
      case EDGES ->
          Order.ofEdges(
              size(),
              edges.stream().mapToInt(edge -> edge[0]).toArray(),
              edges.stream().mapToInt(edge -> edge[1]).toArray());
    };
  }

  private Order directed(Order order) {
    return descending[0] ? order.reversed() : order;
  }

  /** Returns this problem less the points {@code from} to {@code to}. */
  Problem without(int from, int to) {
    int[] kept = IntStream.range(0, size()).filter(i -> i < from || i >= to).toArray();
    List<int[]> keptEdges =
        edges.stream()
            .map(
                edge ->
                    new int[] {
                      Arrays.binarySearch(kept, edge[0]), Arrays.binarySearch(kept, edge[1])
                    })
            .filter(edge -> edge[0] >= 0 && edge[1] >= 0)
            .toList();
    int[] named = groups;
    return new Problem(
        pick(risks, kept),
        masses == null ? null : pick(masses, kept),
        kind,
        Arrays.stream(kept).mapToObj(i -> rows[i]).toArray(double[][]::new),
        descending,
        keptEdges,
        set,
        named == null ? null : Arrays.stream(kept).map(i -> named[i]).toArray(),
        bins);
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  /** Drops ever smaller runs of points for as long as what is left still fails. */
  Problem shrink(Predicate<Problem> fails, int maxTries) {
    Problem smallest = this;
    int tries = 0;
    for (int run = size() / 2; run > 0; run /= 2) {
      for (int from = 0; from < smallest.size() && tries++ < maxTries; ) {
        Problem smaller = smallest.without(from, from + run);
        if (smaller.hasMass() && fails.test(smaller)) {
          smallest = smaller;
        } else {
          from += run;
        }
      }
    }
    return smallest;
  }
}
