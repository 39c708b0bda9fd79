package io.isodrl.engine.partial;

import io.isodrl.engine.data.Workers;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.total.PoolAdjacentViolators;
import io.isodrl.solver.Order;
import java.util.Arrays;

/** A graph whose cycles are merged into nodes, numbered so that every edge leads upwards. */
public final class CondensedGraph implements PartialOrder {
  private final int[] nodeOf;
  private final Adjacency edges;

  /** Takes O(points + edges). */
  public CondensedGraph(Order.Edges order) {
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
  public Partition project(Points points, PoolAdjacentViolators levels) {
    int[] levelOfNode =
        new MeanPartition(points, nodeOf, edges.size(), true).run(new GraphSplit(edges), levels);
    // A node of no mass takes the highest level that reaches it.
    for (int node = 0; node < edges.size(); node++) {
      levelOfNode[node] = Math.max(0, levelOfNode[node]);
      for (int e = edges.starts[node]; e < edges.starts[node + 1]; e++) {
        levelOfNode[edges.heads[e]] = Math.max(levelOfNode[edges.heads[e]], levelOfNode[node]);
      }
    }
    return new Partition(nodeOf, levelOfNode, null);
  }
}
