package io.isodrl.engine.partial;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.data.Workers;
import java.util.Arrays;

/**
 * The best upper set for three or more columns: a flow from the nodes in surplus to the nodes in
 * deficit above them, over arcs that are searched for and never listed.
 *
 * <p>The nodes in deficit lie along a space-filling curve, in the leaves of an eight-way tree. A
 * branch holds the upper corner of its leaves, so a search skips those that are not above the
 * query. There is one such tree for each label, holding the nodes with that label or less.
 */
final class DominanceSplit implements Split, Pseudoflow.Arcs {
  /** Eight corners fill a cache line. */
  private static final int FAN = 8;

  /** The trees of one part may hold this many corners. Higher labels share the last tree. */
  private static final int MAX_CORNERS = 1 << 25;

  private static final int MIN_TREES = 8;

  private final PackedRanks packed;
  private final Pseudoflow flow;
  private final double[] nonzeroGains;
  private final double[] unmatched;

  /** The labels of the greedy start: 1 for a deficit that is filled. */
  private final int[] filled;

  /** Between a part's nodes and the leaves. A node in surplus has leaf -1. */
  private final int[] leafOf;

  private final int[] nodeAt;

  /** Where each layer of a tree starts, from the leaves up. */
  private final int[] layerStarts = new int[13];

  private long[][] trees = {};
  private int[] nodes = Buffers.NO_INTS;
  private int[] labels = Buffers.NO_INTS;
  private int from;
  private int leaves;
  private int layers;
  private int builtTrees;
  private int sharedTree;

  DominanceSplit(PackedRanks packed, int size) {
    this.packed = packed;
    flow = new Pseudoflow(size);
    nonzeroGains = new double[size];
    unmatched = new double[size];
    filled = new int[size];
    leafOf = new int[size];
    nodeAt = new int[size];
  }

  @Override
  public boolean find(int[] nodes, double[] gains, int from, int to, byte[] upper) {
    this.nodes = nodes;
    this.from = from;
    leaves = 0;
    for (int i = from; i < to; i++) {
      // A node of no gain could join the upper set without the nodes above it.
      nonzeroGains[i] = gains[i] == 0 ? -Double.MIN_NORMAL : gains[i];
      nodeAt[leaves] = i - from;
      leafOf[i - from] = gains[i] > 0 ? -1 : leaves++;
    }
    layers = 0;
    int width = Math.max(1, leaves);
    do {
      width = (width + FAN - 1) / FAN;
      layerStarts[layers + 1] = layerStarts[layers] + FAN * width;
      layers++;
    } while (width > 1);
    sharedTree = Math.max(MIN_TREES, MAX_CORNERS / layerStarts[layers]);
    flow.clear(to - from);
    matchGreedily(to - from);
    return flow.solve(this, nonzeroGains, from, upper);
  }

  /**
   * Starts the flow: from the top down, each surplus fills the lowest deficits above it. Every step
   * uses up one of its two nodes, which then hangs from the other, so no cycle forms.
   */
  private void matchGreedily(int size) {
    System.arraycopy(nonzeroGains, from, unmatched, 0, size);
    Arrays.fill(filled, 0, size, 0);
    restart(filled);
    for (int node = size - 1; node >= 0; node--) {
      Workers.checkInterrupt();
      for (int head = findLower(node, 1); head >= 0; head = findLower(node, 1)) {
        if (unmatched[node] < -unmatched[head]) {
          unmatched[head] += unmatched[node];
          flow.suggest(node, head, true);
          break;
        }
        unmatched[node] += unmatched[head];
        flow.suggest(head, node, false);
        filled[head] = 1;
        raised(head, 0);
      }
    }
  }

  @Override
  public void restart(int[] labels) {
    this.labels = labels;
    builtTrees = 0;
  }

  @Override
  public int findLower(int node, int label) {
    if (leafOf[node] >= 0) {
      return -1;
    }
    int tree = Math.min(label - 1, sharedTree);
    while (builtTrees <= tree) {
      build(builtTrees++);
    }
    int query = nodes[from + node];
    return search(trees[tree], layers - 1, 0, packed.keys[query], query, label);
  }

  private int search(long[] tree, int layer, int first, long key, int query, int label) {
    int start = layerStarts[layer] + first;
    int above = 0;
    for (int child = 0; child < FAN; child++) {
      above |= packed.covers(tree[start + child], key) << child;
    }
    for (; above != 0; above &= above - 1) {
      int child = first + Integer.numberOfTrailingZeros(above);
      if (layer > 0) {
        int found = search(tree, layer - 1, FAN * child, key, query, label);
        if (found >= 0) {
          return found;
        }
      } else if (labels[nodeAt[child]] < label
          && packed.precedes(query, nodes[from + nodeAt[child]])) {
        return nodeAt[child];
      }
    }
    return -1;
  }

  @Override
  public void raised(int node, int label) {
    int index = leafOf[node];
    if (index < 0 || label >= builtTrees || label == sharedTree) {
      return;
    }
    long[] tree = trees[label];
    long corner = 0;
    for (int layer = 0; layer < layers && tree[layerStarts[layer] + index] != corner; layer++) {
      tree[layerStarts[layer] + index] = corner;
      index /= FAN;
      corner = corner(tree, layerStarts[layer] + FAN * index);
    }
  }

  private void build(int label) {
    if (label == trees.length) {
      trees = Arrays.copyOf(trees, 2 * label + MIN_TREES);
      Arrays.fill(trees, label, trees.length, Buffers.NO_LONGS);
    }
    long[] tree = Buffers.atLeast(trees[label], layerStarts[layers]);
    trees[label] = tree;
    for (int leaf = 0; leaf < leaves; leaf++) {
      boolean member = labels[nodeAt[leaf]] <= label || label == sharedTree;
      tree[leaf] = member ? packed.keys[nodes[from + nodeAt[leaf]]] : 0;
    }
    Arrays.fill(tree, leaves, layerStarts[layers], 0);
    for (int layer = 1; layer < layers; layer++) {
      int branch = layerStarts[layer];
      for (int first = layerStarts[layer - 1]; first < layerStarts[layer]; first += FAN) {
        tree[branch++] = corner(tree, first);
      }
    }
  }

  private long corner(long[] tree, int first) {
    long left =
        packed.max(
            packed.max(tree[first], tree[first + 1]), packed.max(tree[first + 2], tree[first + 3]));
    long right =
        packed.max(
            packed.max(tree[first + 4], tree[first + 5]),
            packed.max(tree[first + 6], tree[first + 7]));
    return packed.max(left, right);
  }
}
