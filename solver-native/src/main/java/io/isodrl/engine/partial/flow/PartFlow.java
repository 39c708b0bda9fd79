package io.isodrl.engine.partial.flow;

import io.isodrl.engine.data.Buffers;
import java.util.Arrays;

/**
 * Solves the flows of one part after another, and starts each from the forest of the one before.
 *
 * <p>No tree lies on both sides of a split, so a part inherits whole trees. Its threshold is close
 * to the last one, so most of their flows stay positive, and less than half of the merges are left
 * to do. A part's nodes must be in an order in which every arc leads to a later one. The forest is
 * shared by the forks, which work on different nodes.
 */
public final class PartFlow {
  private static final int NONE = Forest.NONE;

  /** By node. */
  private final int[] parents;

  private final int[] positions;
  private Pseudoflow flow = new Pseudoflow(0);
  private double[] partGains = Buffers.NO_DOUBLES;
  private boolean cold;

  public PartFlow(int nodeCount) {
    this(new int[nodeCount], new int[nodeCount]);
    Arrays.fill(parents, NONE);
    cold = true;
  }

  private PartFlow(int[] parents, int[] positions) {
    this.parents = parents;
    this.positions = positions;
  }

  /** Returns the same flow for another thread. */
  public PartFlow fork() {
    return new PartFlow(parents, positions);
  }

  /** Returns whether there is no forest to start from yet. */
  public boolean isCold() {
    return cold;
  }

  /**
   * Suggests that a node's gain be settled with another at the far end of one of its arcs, or with
   * none if that is -1. The suggestions must form no cycle.
   */
  public void suggest(int node, int other) {
    parents[node] = other;
  }

  /** Marks the upper set of a part, and says if it is sure. */
  public boolean solve(
      Pseudoflow.Arcs arcs, int[] nodes, double[] gains, int from, int to, byte[] upper) {
    inherit(nodes, gains, from, to, false);
    return finish(arcs, nodes, from, to, upper);
  }

  /**
   * The same where arcs lead only from a node with a positive gain to one without, which is a later
   * node. The part may then be in any order.
   */
  public boolean solveBipartite(
      Pseudoflow.Arcs arcs, int[] nodes, double[] gains, int from, int to, byte[] upper) {
    inherit(nodes, gains, from, to, true);
    return finish(arcs, nodes, from, to, upper);
  }

  /** Returns the numbers of such a part's nodes, as a walk of its inherited forest meets them. */
  public int[] listDepthFirst(int[] nodes, double[] gains, int from, int to) {
    inherit(nodes, gains, from, to, true);
    int[] list = new int[to - from];
    flow.listDepthFirst(list);
    return list;
  }

  /** The same where there are no arcs. */
  public void solveWithoutArcs(int[] nodes, double[] gains, int from, int to, byte[] upper) {
    cold = false;
    for (int i = from; i < to; i++) {
      upper[i] = (byte) (Double.doubleToRawLongBits(0.0 - gains[i]) >>> 63);
      parents[nodes[i]] = NONE;
    }
  }

  private void inherit(int[] nodes, double[] gains, int from, int to, boolean bipartite) {
    int size = to - from;
    if (partGains.length < size) {
      flow = new Pseudoflow(size);
      partGains = new double[size];
    }
    for (int i = 0; i < size; i++) {
      positions[nodes[from + i]] = i;
      // With no arcs of its own, a node of no gain could go up without the nodes above it.
      partGains[i] = bipartite && gains[from + i] == 0 ? -Double.MIN_NORMAL : gains[from + i];
    }
    flow.clear(size);
    for (int i = 0; i < size; i++) {
      int parent = parents[nodes[from + i]];
      if (parent != NONE) {
        int j = positions[parent];
        assert nodes[from + j] == parent : "a tree lies within one part";
        boolean rises = bipartite ? parent > nodes[from + i] : j > i;
        if (!bipartite || (partGains[rises ? i : j] > 0 && partGains[rises ? j : i] < 0)) {
          flow.suggest(i, j, rises);
        }
      }
    }
  }

  private boolean finish(Pseudoflow.Arcs arcs, int[] nodes, int from, int to, byte[] upper) {
    cold = false;
    boolean sure = flow.solve(arcs, partGains, upper, from);
    for (int i = 0; i < to - from; i++) {
      int parent = flow.parentOf(i);
      parents[nodes[from + i]] = parent == NONE ? NONE : nodes[from + parent];
    }
    return sure;
  }
}
