package io.isodrl.engine.partial.dominance;

import io.isodrl.engine.data.Buffers;

/**
 * The nodes of a part that are in deficit, numbered in order as <em>leaves</em>. Only they can be
 * the head of an arc. Nodes lie along a curve on which none comes after one that is above it.
 */
final class Deficits {
  /** For a node in surplus, the complement of the next leaf. */
  private final int[] leafOf;

  private final int[] nodeAt;
  private int[] rows = Buffers.NO_INTS;
  private int from;
  private int size;
  private int count;

  Deficits(int capacity) {
    leafOf = new int[capacity];
    nodeAt = new int[capacity];
  }

  void select(int[] rows, double[] gains, int from, int to) {
    this.rows = rows;
    this.from = from;
    size = to - from;
    count = 0;
    for (int node = 0; node < size; node++) {
      nodeAt[count] = node;
      leafOf[node] = gains[from + node] > 0 ? ~count : count++;
    }
  }

  /** Returns the number of nodes in the part, those in surplus too. */
  int partSize() {
    return size;
  }

  int count() {
    return count;
  }

  /** Returns a negative number for a node in surplus. */
  int leafOf(int node) {
    return leafOf[node];
  }

  /** Returns the first leaf that can be above a node in surplus. */
  int leafAfter(int node) {
    return ~leafOf[node];
  }

  int nodeAt(int leaf) {
    return nodeAt[leaf];
  }

  /** Returns a node's number among all the ranked rows. */
  int row(int node) {
    return rows[from + node];
  }
}
