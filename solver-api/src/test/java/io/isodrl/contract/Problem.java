package io.isodrl.contract;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A small problem, with its order also written out pair by pair. */
public final class Problem {
  private final double[] risks;
  private final double[] masses;
  private final Order order;
  private final boolean[][] precedes;

  public Problem(double[] risks, double[] masses, Order order) {
    this.risks = risks;
    this.masses = masses;
    this.order = order;
    int n = risks.length;
    precedes = new boolean[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        precedes[i][j] = i == j || related(order, i, j);
      }
    }
    for (int k = 0; k < n; k++) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          precedes[i][j] |= precedes[i][k] && precedes[k][j];
        }
      }
    }
  }

  private static boolean related(Order order, int i, int j) {
    if (order instanceof Order.Within within) {
      return within.groups()[i] == within.groups()[j] && related(within.order(), i, j);
    }
    if (order instanceof Order.ByIndex index) {
      return index.isDescending() ? i >= j : i <= j;
    }
    if (order instanceof Order.ByScore score) {
      return inOrder(score.scores()[i], score.scores()[j], score.isDescending());
    }
    if (order instanceof Order.Componentwise rows) {
      return IntStream.range(0, rows.rows()[0].length)
          .allMatch(c -> inOrder(rows.rows()[i][c], rows.rows()[j][c], rows.isDescending(c)));
    }
    return order instanceof Order.Edges edges
        && IntStream.range(0, edges.from().length)
            .anyMatch(e -> edges.from()[e] == i && edges.to()[e] == j);
  }

  private static boolean inOrder(double a, double b, boolean descending) {
    return descending ? a >= b : a <= b;
  }

  public int size() {
    return risks.length;
  }

  public double[] risks() {
    return risks;
  }

  public double[] masses() {
    return masses;
  }

  public Order order() {
    return order;
  }

  public Sample sample() {
    return Arrays.stream(masses).allMatch(mass -> mass == 1)
        ? Sample.of(risks)
        : Sample.of(risks, masses);
  }

  public boolean precedes(int i, int j) {
    return precedes[i][j];
  }

  public Problem withRisks(IntToDoubleFunction risk) {
    return new Problem(IntStream.range(0, size()).mapToDouble(risk).toArray(), masses, order);
  }

  public Problem withOrder(Order other) {
    return new Problem(risks, masses, other);
  }

  /** Returns the order among the chosen points as a graph, with the edges given added. */
  public Order graphOn(int[] points, int[]... extra) {
    List<int[]> edges = new ArrayList<>(List.of(extra));
    for (int a = 0; a < points.length; a++) {
      for (int b = 0; b < points.length; b++) {
        if (precedes[points[a]][points[b]]) {
          edges.add(new int[] {a, b});
        }
      }
    }
    return Order.ofEdges(
        points.length,
        edges.stream().mapToInt(e -> e[0]).toArray(),
        edges.stream().mapToInt(e -> e[1]).toArray());
  }

  /** Returns the chosen points, which may repeat, under an order of the same kind if possible. */
  public Problem select(int[] points, IntToDoubleFunction mass) {
    Order selected = graphOn(points);
    if (order instanceof Order.ByScore score) {
      selected = Order.byScore(Arrays.stream(points).mapToDouble(i -> score.scores()[i]).toArray());
      selected = score.isDescending() ? selected.reversed() : selected;
    } else if (order instanceof Order.Componentwise rows) {
      boolean[] descending = new boolean[rows.rows()[0].length];
      IntStream.range(0, descending.length).forEach(c -> descending[c] = rows.isDescending(c));
      selected =
          Order.componentwise(
              Arrays.stream(points).mapToObj(i -> rows.rows()[i]).toArray(double[][]::new),
              descending);
    }
    return new Problem(
        Arrays.stream(points).mapToDouble(i -> risks[i]).toArray(),
        Arrays.stream(points).mapToDouble(mass).toArray(),
        selected);
  }

  public double mean(IntToDoubleFunction term) {
    return IntStream.range(0, size()).mapToDouble(i -> masses[i] * term.applyAsDouble(i)).sum()
        / Arrays.stream(masses).sum();
  }

  /** Returns a random vector that never decreases along the order. */
  public double[] isotonic(long seed) {
    double[] raw = new SplittableRandom(seed).doubles(size(), -1, 1).toArray();
    return IntStream.range(0, size())
        .mapToDouble(
            j ->
                IntStream.range(0, size())
                    .filter(i -> precedes[i][j])
                    .mapToDouble(i -> raw[i])
                    .max()
                    .orElseThrow())
        .toArray();
  }

  @Override
  public String toString() {
    return "risks "
        + Arrays.toString(risks)
        + ", masses "
        + Arrays.toString(masses)
        + ", "
        + describe(order);
  }

  private static String describe(Order order) {
    String detail = "";
    if (order instanceof Order.Within within) {
      detail = Arrays.toString(within.groups()) + " of " + describe(within.order());
    } else if (order instanceof Order.ByIndex index) {
      detail = "descending " + index.isDescending();
    } else if (order instanceof Order.ByScore score) {
      detail = Arrays.toString(score.scores()) + " descending " + score.isDescending();
    } else if (order instanceof Order.Componentwise rows) {
      detail =
          Arrays.deepToString(rows.rows())
              + " descending "
              + IntStream.range(0, rows.rows()[0].length).mapToObj(rows::isDescending).toList();
    } else if (order instanceof Order.Edges edges) {
      detail = Arrays.toString(edges.from()) + " to " + Arrays.toString(edges.to());
    }
    return order.getClass().getSimpleName() + " " + detail;
  }
}
