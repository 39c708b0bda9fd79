package io.isodrl.bench.speed;

import com.google.ortools.Loader;
import com.google.ortools.graph.MaxFlow;
import io.isodrl.ortools.CoverGraph;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cover edges, then splits at the mean by OR-Tools' maximum flow, for distinct rows of equal mass.
 * Risks are rounded to integers, which its capacities must be.
 */
final class MaxFlowPeer implements Contender {
  private static final double UNITS = 1 << 28;
  private static final long UNLIMITED = 1L << 61;

  private final Sample sample;
  private final Order order;

  MaxFlowPeer(Sample sample, Order order) {
    this.sample = sample;
    this.order = order;
    Loader.loadNativeLibraries();
  }

  @Override
  public double[] run() {
    int size = sample.size();
    CoverGraph graph = new CoverGraph(order, size, Integer.MAX_VALUE);
    double unit = (sample.maxRisk() - sample.minRisk()) / UNITS;
    long[] risks = new long[size];
    for (int i = 0; i < size; i++) {
      risks[graph.groupOf(i)] = Math.round((sample.risks()[i] - sample.minRisk()) / unit);
    }
    double[] fitted = new double[size];
    int[] local = new int[size];
    Arrays.fill(local, -1);
    ArrayDeque<int[]> parts = new ArrayDeque<>(List.of(IntStream.range(0, size).toArray()));
    while (!parts.isEmpty()) {
      int[] part = parts.pop();
      long total = Arrays.stream(part).mapToLong(g -> risks[g]).sum();
      boolean[] upper = upperSet(graph, part, local, g -> risks[g] * part.length - total);
      int[] high =
          IntStream.range(0, part.length).filter(k -> upper[k]).map(k -> part[k]).toArray();
      if (high.length == 0) {
        Arrays.stream(part).forEach(g -> fitted[g] = sample.minRisk() + unit * total / part.length);
      } else {
        parts.push(high);
        parts.push(
            IntStream.range(0, part.length).filter(k -> !upper[k]).map(k -> part[k]).toArray());
      }
    }
    return IntStream.range(0, size).mapToDouble(i -> fitted[graph.groupOf(i)]).toArray();
  }

  /** The Java binding does not return the cut, so it is read off the flow. */
  private static boolean[] upperSet(
      CoverGraph graph, int[] part, int[] local, IntToLongFunction gain) {
    int source = part.length;
    List<List<Integer>> residual =
        Stream.<List<Integer>>generate(ArrayList::new).limit(source + 2L).toList();
    IntStream.range(0, source).forEach(k -> local[part[k]] = k);
    List<long[]> arcs = new ArrayList<>();
    for (int k = 0; k < source; k++) {
      long surplus = gain.applyAsLong(part[k]);
      arcs.add(
          surplus > 0 ? new long[] {source, k, surplus} : new long[] {k, source + 1L, -surplus});
      for (int head : graph.heads(part[k])) {
        if (local[head] >= 0) {
          arcs.add(new long[] {k, local[head], UNLIMITED});
        }
      }
    }
    Arrays.stream(part).forEach(g -> local[g] = -1);
    MaxFlow flow = new MaxFlow();
    arcs.forEach(arc -> flow.addArcWithCapacity((int) arc[0], (int) arc[1], arc[2]));
    if (flow.solve(source, source + 1) != MaxFlow.Status.OPTIMAL) {
      throw new IllegalStateException("the maximum flow failed");
    }
    for (int a = 0; a < arcs.size(); a++) {
      long[] arc = arcs.get(a);
      long carried = flow.getFlow(a);
      if (carried < arc[2]) {
        residual.get((int) arc[0]).add((int) arc[1]);
      }
      if (carried > 0) {
        residual.get((int) arc[1]).add((int) arc[0]);
      }
    }
    flow.delete();
    return reachable(residual, source);
  }

  private static boolean[] reachable(List<List<Integer>> residual, int source) {
    boolean[] reached = new boolean[residual.size()];
    ArrayDeque<Integer> queue = new ArrayDeque<>(List.of(source));
    while (!queue.isEmpty()) {
      for (int next : residual.get(queue.remove())) {
        if (!reached[next]) {
          reached[next] = true;
          queue.add(next);
        }
      }
    }
    return reached;
  }

  @Override
  public double tolerance() {
    return 1e-7;
  }
}
