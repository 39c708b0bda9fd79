package io.isodrl.engine.partial.graph;

import io.isodrl.threads.Workers;
import java.util.Arrays;

/**
 * Finds the {@link Folding} of an acyclic graph, in O(nodes + edges).
 *
 * <p>A node with at most two neighbours is eliminated, and two neighbours are then linked to each
 * other. In any order, that leaves nothing of a tree, a ladder, or any other graph of treewidth two
 * (Wald and Colbourn, Networks 13, 1983). Of other graphs a <em>core</em> is left, for the flow.
 * The flow knows edges but no links, so a node that was folded into a link of the core stays too.
 */
final class Elimination {
  private static final int NONE = Folding.NONE;

  /** The turn of a node that has not been eliminated, which is after all the others. */
  private static final int NEVER = Integer.MAX_VALUE;

  private final Neighbours graph;
  private final int size;

  /** By node: its neighbours that are left, and when it was eliminated. */
  private final int[] degrees;

  private final int[] turns;

  /** By turn: the node, and its two last slots or {@link #NONE}. */
  private final int[] eliminated;

  private final int[] lastSlots;
  private int turnCount;

  /** Nodes that can be eliminated. Leaves go first, so that a tree needs only one link a node. */
  private final int[] leaves;

  private final int[] middles;
  private int leafCount;
  private int middleCount;

  private Elimination(Neighbours graph, int size) {
    this.graph = graph;
    this.size = size;
    degrees = new int[size];
    turns = new int[size];
    eliminated = new int[size];
    lastSlots = new int[Math.multiplyExact(2, size)];
    leaves = new int[size];
    middles = new int[size];
  }

  /** The nodes that stay keep their order. */
  static Folding of(Adjacency edges) {
    Elimination elimination = new Elimination(new Neighbours(edges), edges.size());
    elimination.run();
    return elimination.folding(elimination.findFolded());
  }

  /** The latest candidate goes first, so that neighbours get nearby numbers. */
  private void run() {
    Arrays.fill(turns, NEVER);
    Arrays.fill(lastSlots, NONE);
    for (int node = size - 1; node >= 0; node--) {
      degrees[node] = graph.slots(node);
      offer(node);
    }
    while (leafCount + middleCount > 0) {
      int node = leafCount > 0 ? leaves[--leafCount] : middles[--middleCount];
      if (turns[node] == NEVER) {
        eliminate(node);
      }
    }
  }

  private void offer(int node) {
    if (degrees[node] <= 1) {
      leaves[leafCount++] = node;
    } else if (degrees[node] == 2) {
      middles[middleCount++] = node;
    }
  }

  private void eliminate(int node) {
    if (turnCount % Workers.SLICE == 0) {
      Workers.checkInterrupt();
    }
    int first = 2 * turnCount;
    int end = first;
    for (int slot = graph.starts[node]; slot < graph.starts[node + 1]; slot++) {
      if (turns[graph.ends[slot]] == NEVER) {
        lastSlots[end++] = slot;
      }
    }
    turns[node] = turnCount;
    eliminated[turnCount++] = node;
    if (end - first == 2 && !graph.areLinked(endOf(first), endOf(first + 1))) {
      graph.bypass(lastSlots[first], lastSlots[first + 1]);
      return;
    }
    for (int k = first; k < end; k++) {
      // A node with no neighbour left was offered when it had one.
      if (--degrees[endOf(k)] > 0) {
        offer(endOf(k));
      }
    }
  }

  private int endOf(int lastSlot) {
    return graph.ends[lastSlots[lastSlot]];
  }

  /**
   * Returns, by node, whether it is folded away. The link between a node's two neighbours belongs
   * to the one that is eliminated sooner.
   */
  private boolean[] findFolded() {
    boolean[] isFolded = new boolean[size];
    for (int turn = turnCount - 1; turn >= 0; turn--) {
      int first = 2 * turn;
      if (lastSlots[first + 1] != NONE && turns[endOf(first + 1)] < turns[endOf(first)]) {
        int sooner = lastSlots[first + 1];
        lastSlots[first + 1] = lastSlots[first];
        lastSlots[first] = sooner;
      }
      isFolded[eliminated[turn]] = lastSlots[first + 1] == NONE || isFolded[endOf(first)];
    }
    return isFolded;
  }

  private Folding folding(boolean[] isFolded) {
    int[] numberOf = new int[size];
    int count = 0;
    int width = 1;
    for (int turn = 0; turn < turnCount; turn++) {
      if (isFolded[eliminated[turn]]) {
        numberOf[eliminated[turn]] = count++;
        width = Math.max(width, degrees[eliminated[turn]]);
      }
    }
    for (int node = 0, next = count; node < size; node++) {
      numberOf[node] = isFolded[node] ? numberOf[node] : next++;
    }
    int[] ends = new int[width * count];
    byte[] kinds = new byte[ends.length];
    Arrays.fill(ends, NONE);
    for (int turn = 0; turn < turnCount; turn++) {
      int node = eliminated[turn];
      for (int k = 0; isFolded[node] && k < degrees[node]; k++) {
        ends[width * numberOf[node] + k] = numberOf[endOf(2 * turn + k)];
        kinds[width * numberOf[node] + k] = graph.kinds[lastSlots[2 * turn + k]];
      }
    }
    return new Folding(numberOf, count, width, ends, kinds);
  }
}
