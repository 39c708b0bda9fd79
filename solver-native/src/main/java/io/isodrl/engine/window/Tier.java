package io.isodrl.engine.window;

import io.isodrl.engine.data.Buffers;

/**
 * The leaves or the branches of a {@link RowTree}, in flat arrays. A node is a list of
 * <em>items</em>, which are rows in a leaf and nodes in a branch. All but the root hold from half
 * the width to one less than the width.
 */
final class Tier {
  final int width;

  /** What pooling has found of each node. */
  final NodeLevels levels;

  int[] items = Buffers.NO_INTS;

  /** By node: its number of items, and the last row under it. */
  int[] counts = Buffers.NO_INTS;

  int[] lastRows = Buffers.NO_INTS;

  private int used;

  /** Freed nodes form a list through their first items. */
  private int firstFree;

  Tier(int width, int maxLevels) {
    this.width = width;
    levels = new NodeLevels(maxLevels);
  }

  /** Frees every node, and makes room for so many. */
  void clear(int capacity) {
    if (counts.length < capacity) {
      levels.resize(capacity);
      items = new int[Math.multiplyExact(width, capacity)];
      lastRows = new int[capacity];
      counts = new int[capacity];
    }
    used = 0;
    firstFree = -1;
  }

  /** Returns an empty node. They come in order until one has been freed. */
  int allocate() {
    int node = firstFree < 0 ? used++ : firstFree;
    firstFree = firstFree < 0 ? -1 : item(node, 0);
    counts[node] = 0;
    return node;
  }

  void free(int node) {
    items[width * node] = firstFree;
    firstFree = node;
  }

  int item(int node, int place) {
    return items[width * node + place];
  }

  void insert(int node, int place, int item) {
    int at = width * node + place;
    System.arraycopy(items, at, items, at + 1, counts[node]++ - place);
    items[at] = item;
  }

  void remove(int node, int place) {
    int at = width * node + place;
    System.arraycopy(items, at + 1, items, at, --counts[node] - place);
  }

  /** Moves items between a node and the next, so that the first has {@code count}. */
  void share(int node, int next, int count) {
    int end = width * node + counts[node];
    int start = width * next;
    int gained = count - counts[node];
    if (gained > 0) {
      System.arraycopy(items, start, items, end, gained);
      System.arraycopy(items, start + gained, items, start, counts[next] - gained);
    } else {
      System.arraycopy(items, start, items, start - gained, counts[next]);
      System.arraycopy(items, end + gained, items, start, -gained);
    }
    counts[node] = count;
    counts[next] -= gained;
  }

  /** Returns how many nodes to put some items in: three quarters full, so that few split soon. */
  int nodesFor(int size) {
    return size < width ? 1 : (size - 1) / (width * 3 / 4) + 1;
  }
}
