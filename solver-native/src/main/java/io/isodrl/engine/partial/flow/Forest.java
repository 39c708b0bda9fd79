package io.isodrl.engine.partial.flow;

import java.util.Arrays;

/**
 * Rooted trees on the nodes 0 to m − 1, with one integer, its <em>mark</em>, for each node. The
 * children of a node form a ring. All that a walk reads of a node lies side by side, so that it
 * misses the cache once a node.
 */
final class Forest {
  static final int NONE = -1;

  private static final int PARENT = 0;
  private static final int FIRST_CHILD = 1;
  private static final int NEXT = 2;
  private static final int MARK = 3;
  private static final int FIELDS = 4;

  private final int[] fields;
  private final int[] previous;

  Forest(int capacity) {
    fields = new int[Math.multiplyExact(FIELDS, capacity)];
    previous = new int[capacity];
  }

  void clear(int size) {
    Arrays.fill(fields, 0, FIELDS * size, NONE);
  }

  int parent(int node) {
    return fields[FIELDS * node + PARENT];
  }

  int firstChild(int node) {
    return fields[FIELDS * node + FIRST_CHILD];
  }

  int next(int node) {
    return fields[FIELDS * node + NEXT];
  }

  int mark(int node) {
    return fields[FIELDS * node + MARK];
  }

  void setMark(int node, int mark) {
    fields[FIELDS * node + MARK] = mark;
  }

  /** Turns a node's ring of children so that it starts with one of them. */
  void startWith(int node, int child) {
    fields[FIELDS * node + FIRST_CHILD] = child;
  }

  /** Makes a root the first or the last child of another node. */
  void attach(int child, int to, boolean first) {
    fields[FIELDS * child + PARENT] = to;
    int head = firstChild(to);
    if (head == NONE) {
      link(child, child);
    } else {
      link(previous[head], child);
      link(child, head);
    }
    if (first || head == NONE) {
      startWith(to, child);
    }
  }

  void detach(int child) {
    int from = parent(child);
    int next = next(child);
    fields[FIELDS * child + PARENT] = NONE;
    link(previous[child], next);
    if (firstChild(from) == child) {
      startWith(from, next == child ? NONE : next);
    }
  }

  private void link(int before, int after) {
    fields[FIELDS * before + NEXT] = after;
    previous[after] = before;
  }

  /** Lists the nodes tree by tree, each in the order in which a walk first comes to them. */
  void listDepthFirst(int size, int[] order) {
    for (int root = 0, count = 0; count < size; root++) {
      for (int node = parent(root) == NONE ? root : NONE; node != NONE; node = after(node)) {
        order[count++] = node;
      }
    }
  }

  private int after(int node) {
    if (firstChild(node) != NONE) {
      return firstChild(node);
    }
    while (parent(node) != NONE && next(node) == firstChild(parent(node))) {
      node = parent(node);
    }
    return parent(node) == NONE ? NONE : next(node);
  }

  /** Lists the nodes so that each comes after its parent. The list has room for one more. */
  void listDownwards(int size, int[] order) {
    int count = 0;
    for (int node = 0; node < size; node++) {
      order[count] = node;
      count += parent(node) >>> 31;
    }
    for (int i = 0; count < size; i++) {
      int head = firstChild(order[i]);
      for (int child = head; child != NONE; child = next(child) == head ? NONE : next(child)) {
        order[count++] = child;
      }
    }
  }
}
