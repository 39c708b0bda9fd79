package io.isodrl.engine.partial.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * An acyclic graph with no repeated edge, seen from both ends of each. A <em>slot</em> is one
 * node's side of a link, and its <em>twin</em> the other's.
 */
final class Neighbours {
  /** A node with more slots than this is not searched, but given a set. */
  private static final int MAX_SEARCHED = 16;

  /** The slots of node v are {@code starts[v]} to {@code starts[v + 1]}. */
  final int[] starts;

  /** By slot: the node at the far end, and the link's kind in a {@link Folding}. */
  final int[] ends;

  final byte[] kinds;
  private final int[] twins;
  private final Map<Integer, Set<Integer>> sets = new HashMap<>();

  Neighbours(Adjacency graph) {
    starts = new int[graph.size() + 1];
    for (int head : graph.heads) {
      starts[head + 1]++;
    }
    for (int node = 0; node < graph.size(); node++) {
      starts[node + 1] += starts[node] + graph.starts[node + 1] - graph.starts[node];
    }
    ends = new int[Math.multiplyExact(2, graph.heads.length)];
    twins = new int[ends.length];
    kinds = new byte[ends.length];
    int[] next = starts.clone();
    for (int tail = 0; tail < graph.size(); tail++) {
      for (int e = graph.starts[tail]; e < graph.starts[tail + 1]; e++) {
        join(next[tail]++, tail, next[graph.heads[e]]++, graph.heads[e], Folding.EDGE_UP);
      }
    }
  }

  private void join(int slot, int node, int otherSlot, int other, byte kind) {
    ends[slot] = other;
    ends[otherSlot] = node;
    twins[slot] = otherSlot;
    twins[otherSlot] = slot;
    kinds[slot] = kind;
    kinds[otherSlot] = (byte) -kind;
  }

  int slots(int node) {
    return starts[node + 1] - starts[node];
  }

  boolean areLinked(int one, int other) {
    if (slots(one) > slots(other)) {
      return areLinked(other, one);
    }
    if (slots(one) > MAX_SEARCHED) {
      return sets.computeIfAbsent(one, this::listEnds).contains(other);
    }
    for (int slot = starts[one]; slot < starts[one + 1]; slot++) {
      if (ends[slot] == other) {
        return true;
      }
    }
    return false;
  }

  private Set<Integer> listEnds(int node) {
    Set<Integer> set = new HashSet<>();
    Arrays.stream(ends, starts[node], starts[node + 1]).forEach(set::add);
    return set;
  }

  /** Links the far ends of two slots of one node to each other, in place of that node. */
  void bypass(int slot, int otherSlot) {
    int one = ends[slot];
    int other = ends[otherSlot];
    join(twins[slot], one, twins[otherSlot], other, Folding.NO_EDGE);
    if (Math.min(slots(one), slots(other)) > MAX_SEARCHED) {
      sets.computeIfAbsent(one, this::listEnds).add(other);
      sets.computeIfAbsent(other, this::listEnds).add(one);
    }
  }
}
