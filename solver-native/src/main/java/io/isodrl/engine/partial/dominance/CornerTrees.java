package io.isodrl.engine.partial.dominance;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.partial.flow.Pseudoflow;
import java.util.Arrays;

/**
 * Searches a large part for arcs, in time that grows slowly with its size.
 *
 * <p>The deficits are the leaves of an eight-way tree. A branch holds the upper corner of its
 * leaves, so a search skips those that are not above the query. There is one such tree for each
 * label, holding the nodes with that label or less.
 */
final class CornerTrees implements Pseudoflow.Arcs {
  /** Eight corners fill a cache line. */
  private static final int FAN = 8;

  /** The trees of one part may hold this many corners. Higher labels share the last tree. */
  private static final int MAX_CORNERS = 1 << 25;

  private static final int MIN_TREES = 8;

  private final PackedRanks packed;
  private final Deficits deficits;

  /** Where each layer of a tree starts, from the leaves up. */
  private final int[] layerStarts = new int[13];

  private long[][] trees = {};
  private int[] labels = Buffers.NO_INTS;
  private int layers;
  private int builtTrees;
  private int sharedTree;

  CornerTrees(PackedRanks packed, Deficits deficits) {
    this.packed = packed;
    this.deficits = deficits;
  }

  /** Starts on the present deficits. */
  CornerTrees index() {
    layers = 0;
    int width = Math.max(1, deficits.count());
    do {
      width = (width + FAN - 1) / FAN;
      layerStarts[layers + 1] = layerStarts[layers] + FAN * width;
      layers++;
    } while (width > 1);
    sharedTree = Math.max(MIN_TREES, MAX_CORNERS / layerStarts[layers]);
    return this;
  }

  @Override
  public void restart(int[] labels) {
    this.labels = labels;
    builtTrees = 0;
  }

  @Override
  public int findLower(int node, int label) {
    if (deficits.leafOf(node) >= 0) {
      return -1;
    }
    int tree = Math.min(label - 1, sharedTree);
    while (builtTrees <= tree) {
      build(builtTrees++);
    }
    int query = deficits.row(node);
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
      } else if (labels[deficits.nodeAt(child)] < label
          && packed.precedes(query, deficits.row(deficits.nodeAt(child)))) {
        return deficits.nodeAt(child);
      }
    }
    return -1;
  }

  @Override
  public void raised(int node, int label) {
    int index = deficits.leafOf(node);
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
    for (int leaf = 0; leaf < deficits.count(); leaf++) {
      boolean member = labels[deficits.nodeAt(leaf)] <= label || label == sharedTree;
      tree[leaf] = member ? packed.keys[deficits.row(deficits.nodeAt(leaf))] : 0;
    }
    Arrays.fill(tree, deficits.count(), layerStarts[layers], 0);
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
