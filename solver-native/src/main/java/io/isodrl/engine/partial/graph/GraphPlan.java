package io.isodrl.engine.partial.graph;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.NodePlacement;
import io.isodrl.engine.levels.Placement;
import io.isodrl.engine.partial.Nodes;
import io.isodrl.engine.partial.Split;
import io.isodrl.engine.partial.SplitPlan;
import io.isodrl.engine.points.Points;
import io.isodrl.solver.Order;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A graph whose cycles are merged into nodes. Those that {@link ThinSplit} can fold away are
 * numbered first, and the others so that every edge among them leads upwards.
 */
public final class GraphPlan extends SplitPlan {
  private final int[] nodeOf;
  private final Folding folding;

  /**
   * Between the nodes as they were numbered before the folding, so that every edge leads upwards.
   */
  private final Adjacency upwards;

  /** Between the nodes as they are now, if any are left for the flow. */
  private final @Nullable Adjacency edges;

  /** Takes O(points + edges). */
  public GraphPlan(Order.Edges order, Kernels kernels, Workers workers) {
    super(kernels, workers);
    int[] from = order.from();
    int[] to = order.to();
    int[] points = IntStream.range(0, order.size()).toArray();
    nodeOf = components(Adjacency.of(points.length, from, to, points));
    int size = Arrays.stream(nodeOf).max().orElseThrow() + 1;
    for (int point = 0; point < nodeOf.length; point++) {
      nodeOf[point] = size - 1 - nodeOf[point];
    }
    upwards = Adjacency.of(size, from, to, nodeOf);
    folding = Elimination.of(upwards);
    for (int point = 0; point < nodeOf.length; point++) {
      nodeOf[point] = folding.numberOf[nodeOf[point]];
    }
    if (folding.count == 0) {
      edges = upwards;
    } else {
      edges = folding.count == size ? null : Adjacency.of(size, from, to, nodeOf);
    }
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
  protected Nodes merge(Points points) {
    return new Nodes(points, nodeOf, upwards.size(), true);
  }

  @Override
  protected Split split(int[] nodes) {
    GraphSplit byFlow = edges == null ? null : new GraphSplit(edges);
    return byFlow != null && folding.count == 0 ? byFlow : new ThinSplit(folding, byFlow);
  }

  @Override
  protected Placement place(int[] levelOfNode) {
    // From the bottom up, a node of no mass takes the highest level that reaches it.
    for (int tail = 0; tail < upwards.size(); tail++) {
      int level = Math.max(0, levelOfNode[folding.numberOf[tail]]);
      levelOfNode[folding.numberOf[tail]] = level;
      for (int e = upwards.starts[tail]; e < upwards.starts[tail + 1]; e++) {
        int head = folding.numberOf[upwards.heads[e]];
        levelOfNode[head] = Math.max(levelOfNode[head], level);
      }
    }
    // No node is left without a level, and a graph has no new points.
    return new NodePlacement(nodeOf, levelOfNode, point -> 0, point -> 0);
  }
}
