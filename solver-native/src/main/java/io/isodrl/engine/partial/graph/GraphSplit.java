package io.isodrl.engine.partial.graph;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.partial.Split;
import io.isodrl.engine.partial.flow.Pseudoflow;

/**
 * The best upper set of a graph: a flow over the edges inside the part.
 *
 * <p>It starts with each node passing its surplus to one successor, which is already the answer on
 * a path. The nearest successor makes for tidy trees. The neediest is taken if it settles nearly
 * everything, as when the risks run against the order.
 */
final class GraphSplit implements Split, Pseudoflow.Arcs {
  /** On a grid of noisy risks, a start by need that left more than this was three times slower. */
  private static final double NEARLY_SETTLED = 0.01;

  private final Adjacency edges;
  private final Pseudoflow flow;
  private final int[] positions;
  private final double[] balances;
  private final int[] successors;

  /** The edges inside the part, between its own numbers. */
  private final int[] starts;

  private final int[] heads;

  /** The edges of a node before its cursor lead to no label below its own. */
  private final int[] cursors;

  private int[] labels = Buffers.NO_INTS;
  private int size;

  GraphSplit(Adjacency edges) {
    this.edges = edges;
    flow = new Pseudoflow(edges.size());
    positions = new int[edges.size()];
    balances = new double[edges.size()];
    successors = new int[edges.size()];
    starts = new int[edges.size() + 1];
    heads = new int[edges.heads.length];
    cursors = new int[edges.size()];
  }

  @Override
  public boolean find(int[] nodes, double[] gains, int from, int to, byte[] upper) {
    size = to - from;
    for (int i = from; i < to; i++) {
      positions[nodes[i]] = i;
    }
    flow.clear(size);
    int count = 0;
    for (int i = from; i < to; i++) {
      for (int e = edges.starts[nodes[i]]; e < edges.starts[nodes[i] + 1]; e++) {
        int position = positions[edges.heads[e]];
        if (position > i && position < to && nodes[position] == edges.heads[e]) {
          heads[count++] = position - from;
        }
      }
      starts[i - from + 1] = count;
    }
    if (route(gains, from, true) < NEARLY_SETTLED * route(gains, from, false)) {
      route(gains, from, true);
    }
    for (int node = 0; node < size; node++) {
      if (successors[node] >= 0) {
        flow.suggest(node, successors[node], true);
      }
    }
    return flow.solve(this, gains, from, upper);
  }

  /** Gives each node in surplus a successor to pass it to, and returns the surplus left over. */
  private double route(double[] gains, int from, boolean byNeed) {
    System.arraycopy(gains, from, balances, 0, size);
    double left = 0;
    for (int node = 0; node < size; node++) {
      int best = -1;
      for (int e = starts[node]; e < starts[node + 1] && balances[node] >= 0; e++) {
        int head = heads[e];
        best = best < 0 || (byNeed ? balances[head] < balances[best] : head < best) ? head : best;
      }
      successors[node] = best;
      if (best >= 0) {
        balances[best] += balances[node];
      } else {
        left += Math.max(0, balances[node]);
      }
    }
    return left;
  }

  @Override
  public void restart(int[] labels) {
    this.labels = labels;
    System.arraycopy(starts, 0, cursors, 0, size);
  }

  @Override
  public int findLower(int node, int label) {
    for (int e = cursors[node]; e < starts[node + 1]; e++) {
      if (labels[heads[e]] < label) {
        cursors[node] = e;
        return heads[e];
      }
    }
    return -1;
  }

  @Override
  public void raised(int node, int label) {
    cursors[node] = starts[node];
  }
}
