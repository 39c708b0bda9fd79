package io.isodrl.engine.window;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.sort.SortedScores;
import io.isodrl.samples.RecentRows;
import io.isodrl.threads.Workers;

/**
 * A B-tree of a window's rows, which it knows by their slots. A change takes O(log n), and marks
 * the levels of the nodes on its path as stale.
 *
 * <p>Rows are in order of score. Equal scores are in order of falling risk, so that pooling joins
 * them by itself. Rows that are equal in both are in order of age, so the one that leaves is the
 * first of them. Nodes that run low are merged, so scores may drift for ever.
 */
final class RowTree {
  // Noisy rows have under five levels in a leaf. With more room, a row would take over 100 bytes.
  final Tier leaves = new Tier(64, 8);
  final Tier branches = new Tier(12, 48);

  /** The leaves are at height 0. */
  int height;

  int root;

  private final RecentRows rows;
  private final SortedScores sorted;

  RowTree(RecentRows rows, Kernels kernels) {
    this.rows = rows;
    sorted = new SortedScores(kernels);
  }

  Tier tier(int height) {
    return height == 0 ? leaves : branches;
  }

  /**
   * Makes this the tree of the rows, which lie in the first slots with the oldest first. It has
   * room for as many as the ring has, in nodes that are only half full.
   */
  void build(double[] scratch) {
    int mostLeaves = rows.risks().length / (leaves.width / 2) + 2;
    leaves.clear(mostLeaves);
    branches.clear(mostLeaves / (branches.width / 2 - 1) + 2);
    sort(scratch);
    int first = 0;
    int count = buildLeaves();
    for (height = 0; count > 1; height++) {
      int parents = branches.nodesFor(count);
      first = buildBranches(first, count, parents);
      count = parents;
    }
    root = first;
  }

  /** Leaves the slots in order at the start of the leaves' items. */
  private void sort(double[] keys) {
    int size = rows.size();
    int[] slots = leaves.items;
    sorted.into(keys, slots).of(rows.keys(), size, 1);
    for (int from = 0, to = 1; from < size; to++) {
      if (to == size || keys[to] != keys[from]) {
        for (int i = from; to - from > 1 && i < to; i++) {
          keys[i] = 0.0 - rows.risks()[slots[i]];
        }
        sorted.sortAgain(from, to);
        from = to;
      }
    }
  }

  /** Spreads the sorted slots over the leaves, from the back so that none is overwritten. */
  private int buildLeaves() {
    int size = rows.size();
    int count = leaves.nodesFor(size);
    for (int leaf = 0; leaf < count; leaf++) {
      leaves.allocate();
    }
    for (int leaf = count - 1; leaf >= 0; leaf--) {
      int from = Workers.partStart(leaf, count, size);
      leaves.counts[leaf] = Workers.partStart(leaf + 1, count, size) - from;
      System.arraycopy(leaves.items, from, leaves.items, leaves.width * leaf, leaves.counts[leaf]);
      changed(0, leaf);
    }
    return count;
  }

  /** Puts nodes with consecutive numbers under new branches, and returns the first of those. */
  private int buildBranches(int firstChild, int children, int parents) {
    int parent = -1;
    for (int k = 0, child = 0; k < parents; k++) {
      parent = branches.allocate();
      for (int end = Workers.partStart(k + 1, parents, children); child < end; child++) {
        branches.insert(parent, branches.counts[parent], firstChild + child);
      }
      changed(height + 1, parent);
    }
    return parent - parents + 1;
  }

  void insert(int row) {
    insert(height, root, row);
    if (tier(height).counts[root] == tier(height).width) {
      int child = root;
      root = branches.allocate();
      branches.insert(root, 0, child);
      split(++height, root, 0);
      changed(height, root);
    }
  }

  private void insert(int height, int node, int row) {
    int place = countBefore(height, node, row, true);
    if (height == 0) {
      leaves.insert(node, place, row);
    } else {
      place = Math.min(place, branches.counts[node] - 1);
      int child = branches.item(node, place);
      insert(height - 1, child, row);
      if (tier(height - 1).counts[child] == tier(height - 1).width) {
        split(height, node, place);
      }
    }
    changed(height, node);
  }

  /** Halves the full child at a place of a branch. */
  private void split(int height, int node, int place) {
    Tier below = tier(height - 1);
    branches.insert(node, place + 1, below.allocate());
    share(height, node, place, below.width / 2);
  }

  /** Removes the oldest row of the tree. */
  void remove(int row) {
    remove(height, root, row);
    if (height > 0 && branches.counts[root] == 1) {
      int child = branches.item(root, 0);
      branches.free(root);
      root = child;
      height--;
    }
  }

  private void remove(int height, int node, int row) {
    int place = countBefore(height, node, row, false);
    if (height == 0) {
      assert leaves.item(node, place) == row : "the oldest of equal rows comes first";
      leaves.remove(node, place);
    } else {
      int child = branches.item(node, place);
      remove(height - 1, child, row);
      if (tier(height - 1).counts[child] < tier(height - 1).width / 2) {
        refill(height, node, Math.max(0, place - 1));
      }
    }
    changed(height, node);
  }

  /**
   * Merges the child at a place of a branch with the next, or evens them out if they do not fit.
   */
  private void refill(int height, int node, int place) {
    Tier below = tier(height - 1);
    int next = branches.item(node, place + 1);
    int both = below.counts[branches.item(node, place)] + below.counts[next];
    share(height, node, place, both < below.width ? both : both / 2);
    if (both < below.width) {
      below.free(next);
      branches.remove(node, place + 1);
    }
  }

  private void share(int height, int node, int place, int count) {
    int child = branches.item(node, place);
    int next = branches.item(node, place + 1);
    tier(height - 1).share(child, next, count);
    changed(height - 1, child);
    changed(height - 1, next);
  }

  private void changed(int height, int node) {
    Tier tier = tier(height);
    tier.levels.forget(node);
    if (tier.counts[node] > 0) {
      tier.lastRows[node] = lastRowOf(height, tier.item(node, tier.counts[node] - 1));
    }
  }

  /** Takes an item of a node at some height. */
  private int lastRowOf(int height, int item) {
    return height == 0 ? item : tier(height - 1).lastRows[item];
  }

  /** Returns how many items of a node end before a row, or also with an equal one. */
  private int countBefore(int height, int node, int row, boolean orEqual) {
    Tier tier = tier(height);
    double[] keys = rows.keys();
    double[] risks = rows.risks();
    int low = 0;
    for (int high = tier.counts[node]; low < high; ) {
      int middle = (low + high) >>> 1;
      int other = lastRowOf(height, tier.item(node, middle));
      boolean isBefore =
          keys[other] != keys[row]
              ? keys[other] < keys[row]
              : risks[other] > risks[row] || (orEqual && risks[other] == risks[row]);
      if (isBefore) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
