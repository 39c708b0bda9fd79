package io.isodrl.engine.partial.graph;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.NodePlacement;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.levels.PooledFit;
import io.isodrl.engine.partial.MeanPartition;
import io.isodrl.engine.points.Points;
import io.isodrl.shared.Workers;
import io.isodrl.solver.Order;
import java.util.Arrays;

/** A graph whose cycles are merged into nodes, numbered so that every edge leads upwards. */
public final class GraphPlan implements Plan {
  private final Kernels kernels;
  private final Workers workers;
  private final int[] nodeOf;
  private final Adjacency edges;

  /** Takes O(points + edges). */
  public GraphPlan(Order.Edges order, Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    int[] component = components(new Adjacency(order.size(), order.from(), order.to(), v -> v));
    int last = Arrays.stream(component).max().orElseThrow();
    nodeOf = Arrays.stream(component).map(c -> last - c).toArray();
    edges = new Adjacency(last + 1, order.from(), order.to(), v -> nodeOf[v]);
  }

  /** Tarjan's strong components, the highest first, with the search path kept in an array. */
  private static int[] components(Adjacency graph) {
    int size = graph.size();
    int[] component = new int[size];
    int[] entered = new int[size];
    int[] lowest = new int[size];
    int[] path = new int[size];
    int[] open = new int[size];
    int[] cursors = graph.starts.clone();
    Arrays.fill(component, -1);
    int clock = 0;
    int openCount = 0;
    int found = 0;
    for (int start = size - 1; start >= 0; start--) {
      path[0] = start;
      for (int depth = entered[start] == 0 ? 0 : -1; depth >= 0; ) {
        int v = path[depth];
        if (entered[v] == 0) {
          Workers.checkInterrupt();
          entered[v] = ++clock;
          lowest[v] = clock;
          open[openCount++] = v;
        }
        if (cursors[v] == graph.starts[v + 1]) {
          if (lowest[v] == entered[v]) {
            while (component[v] < 0) {
              component[open[--openCount]] = found;
            }
            found++;
          }
          depth--;
          continue;
        }
        int head = graph.heads[cursors[v]];
        if (entered[head] == 0) {
          path[++depth] = head;
        } else {
          lowest[v] = component[head] < 0 ? Math.min(lowest[v], lowest[head]) : lowest[v];
          cursors[v]++;
        }
      }
    }
    return component;
  }

  @Override
  public Fit project(Points points) {
    MeanPartition partition =
        new MeanPartition(points, nodeOf, edges.size(), true, kernels, workers);
    Levels levels = partition.run(new GraphSplit(edges));
    int[] levelOfNode = partition.levelOfNode(levels);
    // A node of no mass takes the highest level that reaches it.
    for (int node = 0; node < edges.size(); node++) {
      levelOfNode[node] = Math.max(0, levelOfNode[node]);
      for (int e = edges.starts[node]; e < edges.starts[node + 1]; e++) {
        levelOfNode[edges.heads[e]] = Math.max(levelOfNode[edges.heads[e]], levelOfNode[node]);
      }
    }
    // No node is left without a level, and a graph has no new points.
    return new PooledFit(kernels, workers)
        .of(points, levels, new NodePlacement(nodeOf, levelOfNode, point -> 0, point -> 0));
  }
}
