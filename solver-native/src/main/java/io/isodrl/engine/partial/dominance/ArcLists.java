package io.isodrl.engine.partial.dominance;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For the nodes of one part, and then of the parts that it is split into: the nodes above each.
 *
 * <p>A node's <em>slot</em> is its leaf in a tree of the part, and each 48 slots are a
 * <em>word</em>. An <em>entry</em> is a long with a word's number in its top 16 bits and a mask of
 * slots beneath. Neighbours in the tree are often above a node together, so one entry stands for
 * several arcs. A node's list is made when it is first in surplus, and shrinks with its part.
 * Threads may work on different parts, since a list belongs to its node.
 */
final class ArcLists {
  static final int WORD = 48;
  static final long SLOTS = (1L << WORD) - 1;
  static final int MAX_SIZE = WORD << (Long.SIZE - WORD);

  /** Each list starts with its length. */
  static final long[] EMPTY = {0};

  final CornerTree tree;

  /** By slot. */
  final long[] @Nullable [] lists;

  /** Gives the nodes of a part their slots, which it writes to {@code slotOf}. */
  ArcLists(PackedRanks packed, int[] nodes, int from, int to, int[] slotOf) {
    tree = new CornerTree(packed, nodes, from, IntStream.range(0, to - from).toArray(), true);
    lists = new long[to - from][];
    for (int slot = 0; slot < lists.length; slot++) {
      slotOf[tree.nodes[slot]] = slot;
    }
  }

  int size() {
    return lists.length;
  }

  int words() {
    return size() / WORD + 1;
  }
}
