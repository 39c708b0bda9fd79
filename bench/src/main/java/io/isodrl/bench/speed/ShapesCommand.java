package io.isodrl.bench.speed;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.support.terminal.Terminal;
import io.isodrl.table.shared.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;

/** Times the partial orders on which simple methods take quadratic time or overflow the stack. */
@Command(
    name = "shapes",
    description = "Time chains, antichains, grids, paths and steep risks at three sizes.")
public final class ShapesCommand implements Runnable {
  private static final int[] SIZES = {10_000, 100_000, 1_000_000};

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
                  for (int size : SIZES) {
                    SplittableRandom random = new SplittableRandom(1);
                    cells.add(
                        millis(
                            IntStream.range(0, size)
                                .mapToDouble(i -> risk.apply((double) i / size, random))
                                .toArray(),
                            order.apply(size)));
                  }
                  table.row(cells.toArray(String[]::new));
                }));
    table.print(Terminal.system().out());
  }

  private static String millis(double[] risks, Order order) {
    Solver solver = Solvers.fastest();
    long start = System.nanoTime();
    solver.project(Sample.of(risks), order);
    return TextTable.rounded((System.nanoTime() - start) / 1e6, 2);
  }

  private static int side(int size) {
    return (int) Math.sqrt(size);
  }

  private static Order rows(int size, IntFunction<double[]> row) {
    return Order.componentwise(IntStream.range(0, size).mapToObj(row).toArray(double[][]::new));
  }

  private static Order graph(int size, IntFunction<IntStream> heads) {
    List<int[]> edges =
        IntStream.range(0, size)
            .boxed()
            .flatMap(i -> heads.apply(i).filter(j -> j < size).mapToObj(j -> new int[] {i, j}))
            .toList();
    return Order.ofEdges(
        size,
        edges.stream().mapToInt(edge -> edge[0]).toArray(),
        edges.stream().mapToInt(edge -> edge[1]).toArray());
  }
}
