package io.isodrl.ortools;

import static java.util.Objects.requireNonNull;

import io.isodrl.solver.Order;
import io.isodrl.solver.SolverException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An order as one variable for each group of equal points, and one constraint an edge. Coordinates
 * give their cover edges; a graph gives its own edges, cycles and all. What {@link Order#within}
 * calls a group is a <em>block</em> here.
 */
public final class CoverGraph {
  private final int maxEdges;

  private final int[] groupOf;
  private final int[][] heads;

  /** Whether each group's only head, if it has one, is the next group. */
  private final boolean isChains;

  /** Takes O(n²) bits and more time for a componentwise order. */
  public CoverGraph(Order given, int size, int maxEdges) {
    this.maxEdges = maxEdges;
    given.requireSize(size);
    Order order = given instanceof Order.Within within ? within.order() : given;
    int[] blocks = given instanceof Order.Within within ? within.groups() : new int[size];
    groupOf = IntStream.range(0, size).toArray();
    if (order instanceof Order.None) {
      heads = new int[size][0];
      isChains = false;
    } else if (order instanceof Order.Edges edges) {
      OrTools.requireWithin("OR-Tools", "edges", edges.from().length, maxEdges);
      heads = given(edges);
      isChains = false;
    } else {
      List<double[]> rows = group(afterBlocks(blocks, coordinates(order, size)));
      isChains = rows.get(0).length == 2;
      heads = isChains ? chains(rows) : covers(rows);
    }
  }

  public int groups() {
    return heads.length;
  }

  public int groupOf(int point) {
    return groupOf[point];
  }

  /** Returns the groups directly above one. */
  public int[] heads(int group) {
    return heads[group];
  }

  /** Returns the same constraints as an order on the groups. */
  Order asOrder() {
    if (isChains) {
      int[] chainOf = new int[groups()];
      for (int g = 1; g < chainOf.length; g++) {
        chainOf[g] = chainOf[g - 1] + 1 - heads[g - 1].length;
      }
      return Order.byIndex().within(chainOf);
    }
    int[] from =
        IntStream.range(0, groups()).flatMap(g -> Arrays.stream(heads[g]).map(head -> g)).toArray();
    return Order.ofEdges(
        groups(), from, Arrays.stream(heads).flatMapToInt(Arrays::stream).toArray());
  }

  /** Gives each group of no mass the largest value of positive mass below it, or the smallest. */
  void settleMassless(double[] values, double[] shares) {
    List<Integer> sources =
        IntStream.range(0, groups())
            .filter(g -> shares[g] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(g -> -values[g]))
            .toList();
    boolean[] settled = new boolean[groups()];
    Deque<Integer> open = new ArrayDeque<>();
    for (int source : sources) {
      open.push(source);
      while (!open.isEmpty()) {
        for (int head : heads[open.pop()]) {
          if (shares[head] == 0 && !settled[head]) {
            settled[head] = true;
            values[head] = values[source];
            open.push(head);
          }
        }
      }
    }
    for (int g = 0; g < groups(); g++) {
      values[g] = shares[g] > 0 || settled[g] ? values[g] : values[sources.get(sources.size() - 1)];
    }
  }

  private static int[][] given(Order.Edges edges) {
    List<Set<Integer>> heads =
        Stream.<Set<Integer>>generate(LinkedHashSet::new).limit(edges.size()).toList();
    for (int e = 0; e < edges.from().length; e++) {
      if (edges.from()[e] != edges.to()[e]) {
        heads.get(edges.from()[e]).add(edges.to()[e]);
      }
    }
    return heads.stream()
        .map(set -> set.stream().mapToInt(head -> head).toArray())
        .toArray(int[][]::new);
  }

  private static double[][] coordinates(Order order, int size) {
    IntFunction<double[]> row;
    if (order instanceof Order.ByIndex index) {
      row = i -> new double[] {signed(i, index.isDescending())};
    } else if (order instanceof Order.ByScore score) {
      row = i -> new double[] {signed(score.scores()[i], score.isDescending())};
    } else if (order instanceof Order.Componentwise given) {
      double[][] rows = given.rows();
      row =
          i ->
              IntStream.range(0, rows[i].length)
                  .mapToDouble(c -> signed(rows[i][c], given.isDescending(c)))
                  .toArray();
    } else {
      throw new SolverException("the OR-Tools backends do not know the order " + order);
    }
    return IntStream.range(0, size).mapToObj(row).toArray(double[][]::new);
  }

  /** Puts each row's block before its coordinates. */
  private static double[][] afterBlocks(int[] blocks, double[][] rows) {
    return IntStream.range(0, rows.length)
        .mapToObj(i -> DoubleStream.concat(DoubleStream.of(blocks[i]), Arrays.stream(rows[i])))
        .map(DoubleStream::toArray)
        .toArray(double[][]::new);
  }

  private static double signed(double coordinate, boolean descending) {
    return (descending ? -coordinate : coordinate) + 0.0;
  }

  /** Returns the distinct rows in lexicographic order, so that every edge leads to a later one. */
  private List<double[]> group(double[][] rows) {
    TreeMap<double[], Integer> numbers = new TreeMap<>(Arrays::compare);
    Arrays.stream(rows).forEach(row -> numbers.put(row, 0));
    List<double[]> distinct = List.copyOf(numbers.keySet());
    IntStream.range(0, distinct.size()).forEach(g -> numbers.put(distinct.get(g), g));
    Arrays.setAll(groupOf, i -> requireNonNull(numbers.get(rows[i])));
    return distinct;
  }

  private static int[][] chains(List<double[]> rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(g -> isInBlockOf(rows, g, g + 1) ? new int[] {g + 1} : new int[0])
        .toArray(int[][]::new);
  }

  private static boolean isInBlockOf(List<double[]> rows, int g, int other) {
    return other < rows.size() && rows.get(other)[0] == rows.get(g)[0];
  }

  /** The first row above a row covers it; strike out all above that one, and repeat. */
  private int[][] covers(List<double[]> rows) {
    BitSet[] above = above(rows);
    int[][] heads = new int[rows.size()][];
    long edges = 0;
    for (int g = 0; g < heads.length; g++) {
      OrTools.checkInterrupt();
      BitSet left = above[g];
      for (int head = left.nextSetBit(0); head >= 0; head = left.nextSetBit(head + 1)) {
        left.andNot(above[head]);
      }
      heads[g] = left.stream().toArray();
      edges += heads[g].length;
      OrTools.requireWithin("OR-Tools", "edges", edges, maxEdges);
    }
    return heads;
  }

  /** Intersects, column by column, the sets of rows that come later in a stable sort. */
  private static BitSet[] above(List<double[]> rows) {
    BitSet[] above = new BitSet[rows.size()];
    for (int g = 0, blockEnd = 0; g < above.length; g++) {
      while (isInBlockOf(rows, g, blockEnd)) {
        blockEnd++;
      }
      above[g] = new BitSet(blockEnd);
      above[g].set(g + 1, blockEnd);
    }
    // The rows of a block are already in the order of their first coordinate.
    for (int c = 2; c < rows.get(0).length; c++) {
      int column = c;
      BitSet later = new BitSet(above.length);
      later.set(0, above.length);
      IntStream.range(0, above.length)
          .boxed()
          .sorted(Comparator.comparingDouble(g -> rows.get(g)[column]))
          .forEachOrdered(
              g -> {
                later.clear(g);
                above[g].and(later);
              });
    }
    return above;
  }
}
