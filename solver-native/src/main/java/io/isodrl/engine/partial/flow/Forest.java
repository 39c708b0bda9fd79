package io.isodrl.engine.partial.flow;

import java.util.Arrays;

/** Rooted trees on the nodes 0 to m − 1. The children of a node form a ring. */
final class Forest {
  static final int NONE = -1;

  final int[] parent;
  final int[] firstChild;
  private final int[] next;
  private final int[] previous;

  Forest(int capacity) {
    parent = new int[capacity];
    firstChild = new int[capacity];
    next = new int[capacity];
    previous = new int[capacity];
  }

  void clear(int size) {
    Arrays.fill(parent, 0, size, NONE);
    Arrays.fill(firstChild, 0, size, NONE);
  }

  /** Makes a root the first or the last child of another node. */
  void attach(int child, int to, boolean first) {
    parent[child] = to;
    int head = firstChild[to];
    if (head == NONE) {
      next[child] = child;
      previous[child] = child;
    } else {
      next[child] = head;
      previous[child] = previous[head];
      next[previous[head]] = child;
      previous[head] = child;
    }
    if (first || head == NONE) {
      firstChild[to] = child;
    }
  }

  void detach(int child) {
    int from = parent[child];
    parent[child] = NONE;
    next[previous[child]] = next[child];
    previous[next[child]] = previous[child];
    if (firstChild[from] == child) {
      firstChild[from] = next[child] == child ? NONE : next[child];
    }
  }

  /** Makes a node's first child its last. */
  void rotate(int node) {
    firstChild[node] = next[firstChild[node]];
  }

  /** Lists the nodes so that each comes after its parent. */
  void listDownwards(int size, int[] order) {
    int count = 0;
    for (int node = 0; node < size; node++) {
      if (parent[node] == NONE) {
        order[count++] = node;
      }
    }
    for (int i = 0; count < size; i++) {
      int head = firstChild[order[i]];
      for (int child = head; child != NONE; child = next[child] == head ? NONE : next[child]) {
        order[count++] = child;
      }
    }
  }
}
