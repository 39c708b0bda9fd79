package io.isodrl.bench.speed;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.text.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the partial orders on which simple methods take quadratic time or overflow the stack. */
@Command(
    name = "shapes",
    description =
        "Time chains, grids, trees, ladders and layers, with steep risks too, at three sizes.")
public final class ShapesCommand implements Runnable {
  private static final int[] SIZES = {10_000, 100_000, 1_000_000};

  /** A size that would take longer than this, if it grows as the last step did, is left out. */
  private static final double MAX_MILLIS = 60_000;

  /** A call is repeated for so long, and the best time counts. */
  private static final double REPEAT_MILLIS = 1000;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "The orders to run, such as 'tree'.")
  private Pattern only = Pattern.compile("");

  public ShapesCommand() {}

  @Override
  public void run() {
    Map<String, IntFunction<Order>> orders = new LinkedHashMap<>();
    orders.put("chain, 2 columns", n -> rows(n, i -> new double[] {i, i}));
    orders.put("chain, 3 columns", n -> rows(n, i -> new double[] {i, i, i}));
    orders.put("antichain, 3 columns", n -> rows(n, i -> new double[] {i, -i, i % 7}));
    orders.put("equal rows", n -> rows(n, i -> new double[] {1, 1, 1}));
    orders.put(
        "grid, 2 columns",
        n -> rows(n, i -> new double[] {Math.floorDiv(i, side(n)), i % side(n)}));
    orders.put("path of edges", n -> graph(n, i -> IntStream.of(i + 1)));
    orders.put(
        "grid of edges",
        n ->
            graph(
                n,
                i ->
                    (i + 1) % side(n) == 0
                        ? IntStream.of(i + side(n))
                        : IntStream.of(i + 1, i + side(n))));
    orders.put(
        "ladder",
        n -> graph(n, i -> i % 2 == 0 ? IntStream.of(i + 1, i + 2) : IntStream.of(i + 2)));
    orders.put(
        "comb", n -> graph(n, i -> i % 2 == 0 ? IntStream.of(i + 1, i + 2) : IntStream.empty()));
    orders.put("binary tree", n -> graph(n, i -> IntStream.of(2 * i + 1, 2 * i + 2)));
    orders.put("deep tree, root on top", ShapesCommand::deepTree);
    orders.put("deep tree, root below", n -> mirrored(deepTree(n)));
    orders.put("layers of 3", n -> layers(n, 3));
    orders.put("layers of 100", n -> layers(n, 100));
    orders.keySet().removeIf(only.asPredicate().negate());
    Map<String, BiFunction<Double, SplittableRandom, Double>> risks = new LinkedHashMap<>();
    risks.put("noisy", (x, random) -> x + random.nextGaussian());
    risks.put("steep", (x, random) -> Math.exp(600 * x));
    risks.put("falling", (x, random) -> -x);
    TextTable table = new TextTable("order", "risks", "ms at 1e4", "ms at 1e5", "ms at 1e6");
    orders.forEach(
        (shape, order) ->
            risks.forEach(
                (trend, risk) -> {
                  List<String> cells = new ArrayList<>(List.of(shape, trend));
                  double last = 0;
                  double expected = 0;
                  for (int size : SIZES) {
                    if (expected > MAX_MILLIS) {
                      cells.add("");
                      continue;
                    }
                    double millis = millis(risks(size, risk), order.apply(size));
                    expected = millis * (last == 0 ? 10 : millis / last);
                    last = millis;
                    cells.add(TextTable.rounded(millis, 2));
                  }
                  table.row(cells.toArray(String[]::new));
                }));
    table.print(Terminal.system().out());
  }

  private static double[] risks(int size, BiFunction<Double, SplittableRandom, Double> risk) {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, size)
        .mapToDouble(i -> risk.apply((double) i / size, random))
        .toArray();
  }

  private static double millis(double[] risks, Order order) {
    Solver solver = Solvers.fastest();
    double best = Double.POSITIVE_INFINITY;
    for (double spent = 0; spent < REPEAT_MILLIS; ) {
      long start = System.nanoTime();
      solver.project(Sample.of(risks), order);
      double took = (System.nanoTime() - start) / 1e6;
      best = Math.min(best, took);
      spent += took;
    }
    return best;
  }

  /** Each node's parent is one of the next ten. */
  private static Order.Edges deepTree(int size) {
    SplittableRandom random = new SplittableRandom(2);
    return graph(size, i -> IntStream.of(Math.min(size - 1, i + random.nextInt(1, 11))));
  }

  /** Turns a graph upside down, so that its edges still lead to higher numbers. */
  private static Order mirrored(Order.Edges graph) {
    int last = graph.size() - 1;
    return Order.ofEdges(
        graph.size(),
        IntStream.of(graph.to()).map(i -> last - i).toArray(),
        IntStream.of(graph.from()).map(i -> last - i).toArray());
  }

  /** Each node has three edges to random nodes of the next layer. */
  private static Order layers(int size, int width) {
    SplittableRandom random = new SplittableRandom(2);
    return graph(size, i -> random.ints(3, 0, width).map(k -> i - i % width + width + k));
  }

  private static int side(int size) {
    return (int) Math.sqrt(size);
  }

  private static Order rows(int size, IntFunction<double[]> row) {
    return Order.componentwise(IntStream.range(0, size).mapToObj(row).toArray(double[][]::new));
  }

  private static Order.Edges graph(int size, IntFunction<IntStream> heads) {
    List<int[]> edges =
        IntStream.range(0, size)
            .boxed()
            .flatMap(i -> heads.apply(i).filter(j -> j < size).mapToObj(j -> new int[] {i, j}))
            .toList();
    return (Order.Edges)
        Order.ofEdges(
            size,
            edges.stream().mapToInt(edge -> edge[0]).toArray(),
            edges.stream().mapToInt(edge -> edge[1]).toArray());
  }
}
