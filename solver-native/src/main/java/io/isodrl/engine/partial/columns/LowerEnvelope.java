package io.isodrl.engine.partial.columns;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the highest level at or below a row, by branch and bound in a binary tree over the nodes of
 * positive mass. Each branch knows its lower corner and its highest level. Immutable.
 */
final class LowerEnvelope {
  private final RankedRows rows;
  private final int leaves;

  /** Branch b has the children 2b and 2b + 1. The leaves come last. */
  private final int[] highest;

  private final int[][] corners;

  LowerEnvelope(RankedRows rows, int[] levelOfNode) {
    this.rows = rows;
    int[] nodes =
        rows.alongCurve(
            IntStream.range(0, rows.nodeCount).filter(node -> levelOfNode[node] >= 0).toArray());
    leaves = nodes.length;
    highest = fold(levelOfNode, nodes, Math::max);
    corners = new int[rows.columns][];
    Arrays.setAll(corners, c -> fold(rows.ranks[c], nodes, Math::min));
  }

  private static int[] fold(int[] byNode, int[] nodes, IntBinaryOperator combine) {
    int[] tree = new int[2 * nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      tree[nodes.length + i] = byNode[nodes[i]];
    }
    for (int branch = nodes.length - 1; branch > 0; branch--) {
      tree[branch] = combine.applyAsInt(tree[2 * branch], tree[2 * branch + 1]);
    }
    return tree;
  }

  int levelAtNode(int node) {
    return search(1, IntStream.range(0, rows.columns).map(c -> rows.ranks[c][node]).toArray(), 0);
  }

  int levelAtRow(double[] row) {
    return search(
        1, IntStream.range(0, rows.columns).map(c -> rows.rankOf(c, row[c])).toArray(), 0);
  }

  private int search(int branch, int[] ranks, int best) {
    if (highest[branch] <= best) {
      return best;
    }
    for (int c = 0; c < ranks.length; c++) {
      if (corners[c][branch] > ranks[c]) {
        return best;
      }
    }
    if (branch >= leaves) {
      return highest[branch];
    }
    return search(2 * branch, ranks, search(2 * branch + 1, ranks, best));
  }
}
