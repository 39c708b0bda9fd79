package io.isodrl.engine.partial;

import io.isodrl.engine.data.Buffers;

/**
 * The best upper set of a graph: a flow over the edges inside the part.
 *
 * <p>It starts with each node passing its surplus to its nearest successor, which is already the
 * answer on a path.
 */
final class GraphSplit implements Split, Pseudoflow.Arcs {
  private final Adjacency edges;
  private final Pseudoflow flow;
  private final int[] positions;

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
      int nearest = to;
      for (int e = edges.starts[nodes[i]]; e < edges.starts[nodes[i] + 1]; e++) {
        int position = positions[edges.heads[e]];
        if (position > i && position < to && nodes[position] == edges.heads[e]) {
          heads[count++] = position - from;
          nearest = Math.min(nearest, position);
        }
      }
      starts[i - from + 1] = count;
      if (nearest < to) {
        flow.suggest(i - from, nearest - from);
      }
    }
    return flow.solve(this, gains, from, upper);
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
