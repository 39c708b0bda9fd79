package io.isodrl.engine.partial.graph;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.partial.Split;
import io.isodrl.engine.partial.flow.PartFlow;
import io.isodrl.engine.partial.flow.Pseudoflow;
import java.util.Arrays;

/**
 * The best upper set of a graph: a flow over the edges inside the part.
 *
 * <p>The first flow starts with each node passing its surplus to one successor, which is already
 * the answer on a path. The nearest successor makes for tidy trees. The neediest is taken if it
 * settles nearly everything, as when the risks run against the order.
 */
final class GraphSplit implements Split, Pseudoflow.Arcs {
  /** On a grid of noisy risks, a start by need that left more than this was three times slower. */
  private static final double NEARLY_SETTLED = 0.01;

  private final Adjacency edges;
  private final PartFlow flow;

  /** By node: where it was when its part was last searched. The forks share it. */
  private final int[] positions;

  /** The edges inside the part, between its own numbers. */
  private int[] starts = Buffers.NO_INTS;

  private int[] heads = Buffers.NO_INTS;

  /** The edges of a node before its cursor lead to no label below its own. */
  private int[] cursors = Buffers.NO_INTS;

  private int[] labels = Buffers.NO_INTS;
  private int size;

  GraphSplit(Adjacency edges) {
    this(edges, new PartFlow(edges.size()), new int[edges.size()]);
  }

  private GraphSplit(Adjacency edges, PartFlow flow, int[] positions) {
    this.edges = edges;
    this.flow = flow;
    this.positions = positions;
  }

  @Override
  public GraphSplit fork() {
    return new GraphSplit(edges, flow.fork(), positions);
  }

  @Override
  public boolean find(int[] nodes, double[] gains, int from, int to, byte[] upper) {
    restrict(nodes, from, to);
    if (flow.isCold()) {
      int[] successors = new int[size];
      double byNeed = route(gains, from, true, successors);
      if (byNeed < NEARLY_SETTLED * route(gains, from, false, successors)) {
        route(gains, from, true, successors);
      }
      for (int node = 0; node < size; node++) {
        flow.suggest(
            nodes[from + node], successors[node] < 0 ? -1 : nodes[from + successors[node]]);
      }
    }
    return flow.solve(this, nodes, gains, from, to, upper);
  }

  /** Another thread may be moving a head that is outside the part, but never into the part. */
  private void restrict(int[] nodes, int from, int to) {
    size = to - from;
    int leaving = 0;
    for (int i = from; i < to; i++) {
      positions[nodes[i]] = i;
      leaving += edges.starts[nodes[i] + 1] - edges.starts[nodes[i]];
    }
    starts = Buffers.atLeast(starts, size + 1);
    cursors = Buffers.atLeast(cursors, size);
    heads = Buffers.atLeast(heads, leaving);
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
  }

  /** Gives each node in surplus a successor to pass it to, and returns the surplus left over. */
  private double route(double[] gains, int from, boolean byNeed, int[] successors) {
    double[] balances = Arrays.copyOfRange(gains, from, from + size);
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
  public void raised(int[] nodes, int count, int label) {
    for (int i = 0; i < count; i++) {
      cursors[nodes[i]] = starts[nodes[i]];
    }
  }

  @Override
  public boolean hasArcs(int node) {
    return starts[node] < starts[node + 1];
  }
}
