package io.isodrl.engine.partial.columns;

import io.isodrl.engine.sort.SortedScores;
import io.isodrl.solver.Order;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The distinct rows of a componentwise order, as nodes with a rank in each column.
 *
 * <p>Nodes are numbered in lexicographic order, which one stable sort a column gives, or with three
 * or more columns along a curve. O(nd).
 */
final class RankedRows {
  final int columns;
  final int nodeCount;

  /** By column, then node. Equal coordinates have equal ranks. */
  final int[][] ranks;

  final int[] nodeOf;
  private final double[] signs;

  /** By column, then rank: the coordinate times its column's sign. */
  private final double[][] coordinates;

  RankedRows(Order.Componentwise order) {
    double[][] rows = order.rows();
    int size = rows.length;
    columns = rows[0].length;
    signs = new double[columns];
    coordinates = new double[columns][];
    ranks = new int[columns][];
    int[] sorted = IntStream.range(0, size).toArray();
    for (int c = columns - 1; c >= 0; c--) {
      signs[c] = order.isDescending(c) ? -1 : 1;
      sorted = sortByColumn(rows, c, sorted);
    }
    nodeOf = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (count == 0 || !sameRanks(i, count - 1)) {
        for (int[] column : ranks) {
          column[count] = column[i];
        }
        count++;
      }
      nodeOf[sorted[i]] = count - 1;
    }
    nodeCount = count;
    if (columns > 2) {
      renumber(alongCurve(IntStream.range(0, nodeCount).toArray()));
    }
  }

  /** Returns the number of ranks in a column. */
  int distinct(int column) {
    return coordinates[column].length;
  }

  /** Ranks a column, and moves the points and the ranks of the later columns into its order. */
  private int[] sortByColumn(double[][] rows, int c, int[] points) {
    double[] column = new double[rows.length];
    double[] scores = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      column[i] = rows[i][c];
    }
    for (int i = 0; i < rows.length; i++) {
      scores[i] = column[points[i]];
    }
    SortedScores sorted = new SortedScores(scores, signs[c]);
    double[] keys = sorted.keys();
    int[] rank = new int[keys.length];
    int last = 0;
    column[0] = keys[0];
    for (int i = 1; i < keys.length; i++) {
      last += keys[i] == keys[i - 1] ? 0 : 1;
      column[last] = keys[i];
      rank[i] = last;
    }
    coordinates[c] = last + 1 == column.length ? column : Arrays.copyOf(column, last + 1);
    ranks[c] = rank;
    for (int later = c + 1; later < columns; later++) {
      ranks[later] = permute(ranks[later], sorted.indices());
    }
    return permute(points, sorted.indices());
  }

  private static int[] permute(int[] values, int[] order) {
    int[] result = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      result[i] = values[order[i]];
    }
    return result;
  }

  private boolean sameRanks(int a, int b) {
    for (int[] column : ranks) {
      if (column[a] != column[b]) {
        return false;
      }
    }
    return true;
  }

  private void renumber(int[] order) {
    int[] number = new int[nodeCount];
    for (int i = 0; i < nodeCount; i++) {
      number[order[i]] = i;
    }
    Arrays.setAll(nodeOf, i -> number[nodeOf[i]]);
    Arrays.setAll(ranks, c -> permute(ranks[c], order));
  }

  /** Returns nodes in Morton order, in which neighbours are close in every column. */
  int[] alongCurve(int[] nodes) {
    int used = Math.min(columns, 26);
    int bits = 52 / used;
    double[] keys = new double[nodes.length];
    int[] scaled = new int[used];
    for (int i = 0; i < nodes.length; i++) {
      for (int c = 0; c < used; c++) {
        scaled[c] = scaledRank(c, nodes[i], 1 << bits);
      }
      long key = 0;
      for (int bit = bits - 1; bit >= 0; bit--) {
        for (int rank : scaled) {
          key = key << 1 | (rank >>> bit & 1);
        }
      }
      keys[i] = (double) key;
    }
    return permute(nodes, new SortedScores(keys, 1).indices());
  }

  /** Returns a node's rank, stretched or squeezed to lie below {@code limit}. */
  private int scaledRank(int column, int node, int limit) {
    return (int) ((long) ranks[column][node] * limit / coordinates[column].length);
  }

  /** Returns the highest rank at or below a coordinate, or -1. */
  int rankOf(int column, double coordinate) {
    int found = Arrays.binarySearch(coordinates[column], coordinate * signs[column] + 0.0);
    return found >= 0 ? found : -found - 2;
  }
}
