package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ThinGraphTest {
  private final Solver solver = Solvers.fastest();

  private static Order graph(int size, List<int[]> edges) {
    return Order.ofEdges(
        size,
        edges.stream().mapToInt(edge -> edge[0]).toArray(),
        edges.stream().mapToInt(edge -> edge[1]).toArray());
  }

  /**
   * Each new node joins one or both ends of an old link, which keeps the treewidth at two. Some
   * links then get no edge, and a few random edges may leave a core.
   */
  private static Order thin(int size, SplittableRandom random) {
    List<int[]> links = new ArrayList<>(List.of(new int[] {0, 1}));
    int shape = random.nextInt(3);
    for (int node = 2; node < size; node++) {
      int old =
          shape == 0
              ? links.size() - 1
              : random.nextInt(shape == 1 ? links.size() : Math.min(3, links.size()));
      int[] ends = links.get(old);
      int first = random.nextInt(2);
      links.add(new int[] {ends[first], node});
      if (random.nextInt(4) > 0) {
        links.add(new int[] {ends[1 - first], node});
      }
    }
    double dropped = random.nextInt(3) * 0.15;
    links.removeIf(link -> random.nextDouble() < dropped);
    for (int extra = random.nextInt(-6, 8); extra > 0; extra--) {
      links.add(new int[] {random.nextInt(size), random.nextInt(size)});
    }
    double[] height = random.doubles(size).toArray();
    double tilt = random.nextInt(2);
    links.replaceAll(
        link ->
            height[link[0]] + tilt * link[0] <= height[link[1]] + tilt * link[1]
                ? link
                : new int[] {link[1], link[0]});
    return graph(size, links);
  }

  @Property(seed = "1", tries = 1500)
  void foldingMeetsTheOptimalityConditionsWithMassesOfAnySize(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(2, random.nextInt(10) == 0 ? 300 : 30);
    double decades = new double[] {0, 1, 30}[random.nextInt(3)];
    double[] masses =
        random.doubles(size, -1, 1).map(x -> x < -0.8 ? 0 : Math.pow(10, decades * x)).toArray();
    masses[0] = 1;
    double[] risks =
        random.nextBoolean()
            ? random.doubles(size).toArray()
            : random.ints(size, 0, 3).asDoubleStream().toArray();
    assertThat(Verifier.check(solver.project(Sample.of(risks, masses), thin(size, random)), 1e-10))
        .isEmpty();
  }

  @Test
  void aLongLadderFitsAsTwoColumnsDo() {
    int size = 100_000;
    SplittableRandom random = new SplittableRandom(1);
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      edges.add(new int[] {i, i + 2 < size ? i + 2 : i});
      edges.add(new int[] {i - i % 2, i});
    }
    double[][] rows =
        IntStream.range(0, size)
            .mapToObj(i -> new double[] {i >> 1, i % 2})
            .toArray(double[][]::new);
    Sample sample =
        Sample.of(
            IntStream.range(0, size).mapToDouble(i -> 1e-5 * i + random.nextGaussian()).toArray());
    Projection fit = solver.project(sample, graph(size, edges));
    double[] values = fit.values();
    double[] expected = solver.project(sample, Order.componentwise(rows)).values();
    assertThat(IntStream.range(0, size).filter(i -> Math.abs(values[i] - expected[i]) > 1e-12))
        .isEmpty();
  }
}
