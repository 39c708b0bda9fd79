package io.isodrl.engine.partial.graph;

/**
 * The nodes of a graph that can be folded away one after another, and into which others. They are
 * numbered from 0 in that order, and the nodes that stay follow them. Each has up to two
 * <em>links</em> to later nodes, the earlier first. Immutable.
 */
final class Folding {
  /** The end of a link that a node does not have. */
  static final int NONE = -1;

  // What a link stands for. With no edge, it only carries what was folded into it.
  static final byte NO_EDGE = 0;
  static final byte EDGE_UP = 1;
  static final byte EDGE_DOWN = -1;

  /** The new number of each node of the graph. */
  final int[] numberOf;

  /** How many nodes are folded away. */
  final int count;

  /** The room for each node's links: 1 if none has a second, as in a tree, and otherwise 2. */
  final int width;

  /** By link: the node that it leads to, and what it stands for. */
  final int[] ends;

  final byte[] kinds;

  Folding(int[] numberOf, int count, int width, int[] ends, byte[] kinds) {
    this.numberOf = numberOf;
    this.count = count;
    this.width = width;
    this.ends = ends;
    this.kinds = kinds;
  }
}
