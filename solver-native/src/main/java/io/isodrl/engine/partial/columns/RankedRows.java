package io.isodrl.engine.partial.columns;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.sort.DistributionSort;
import io.isodrl.engine.sort.SortedScores;
import io.isodrl.shared.Workers;
import io.isodrl.solver.Order;

/**
 * The distinct rows of a componentwise order, as nodes with a rank in each column. O(nd).
 *
 * <p>No node is numbered after one that is above it. With two columns their order is lexicographic.
 * With more it follows Morton's curve, on which neighbours are close in every column, and is
 * lexicographic within one of its cells.
 */
final class RankedRows {
  /** The curve's cells are so fine that few rows share one, and its table stays in the cache. */
  private static final int MAX_CURVE_BITS = 11;

  /** A place on the curve must be exact as a double. */
  private static final int KEY_BITS = 52;

  final int columns;
  final int nodeCount;

  /** By column, then node. Equal coordinates have equal ranks. */
  final int[][] ranks;

  final int[] nodeOf;
  private final int[] distinct;

  RankedRows(Order.Componentwise order, Kernels kernels, Workers workers) {
    columns = order.rows()[0].length;
    distinct = new int[columns];
    ranks = new int[columns][];
    SortedScores[] first = new SortedScores[1];
    workers.run(
        columns,
        c -> {
          SortedScores sorted = sortColumn(order, c, kernels);
          ranks[c] = rank(sorted, c);
          if (c == 0 && columns == 2) {
            first[0] = sorted;
          }
        });
    SortedScores along = columns == 2 ? first[0] : new SortedScores(kernels).of(placesOnCurve(), 1);
    int[] points = along.indices();
    nodeOf = new int[points.length];
    nodeCount = number(along.keys(), points, 0, points.length, 0, 0, new DistributionSort(kernels));
    workers.run(columns, c -> ranks[c] = select(ranks[c], points, nodeCount));
  }

  /** Returns the number of ranks in a column. */
  int distinct(int column) {
    return distinct[column];
  }

  private static SortedScores sortColumn(Order.Componentwise order, int c, Kernels kernels) {
    double[][] rows = order.rows();
    double[] column = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      column[i] = rows[i][c];
    }
    return new SortedScores(kernels).of(column, order.isDescending(c) ? -1 : 1);
  }

  private int[] rank(SortedScores sorted, int c) {
    double[] keys = sorted.keys();
    int[] points = sorted.indices();
    int[] rank = new int[keys.length];
    int last = 0;
    for (int i = 1; i < keys.length; i++) {
      last += keys[i] == keys[i - 1] ? 0 : 1;
      rank[points[i]] = last;
    }
    distinct[c] = last + 1;
    return rank;
  }

  /** Interleaves the leading bits of each point's ranks. */
  private double[] placesOnCurve() {
    int used = Math.min(columns, KEY_BITS / 2);
    int size = ranks[0].length;
    int sizeBits = Integer.SIZE - Integer.numberOfLeadingZeros(size);
    int bits = Math.min(Math.min(MAX_CURVE_BITS, sizeBits), KEY_BITS / used);
    double[] spread = new double[1 << bits];
    for (int cell = 1; cell < spread.length; cell++) {
      spread[cell] = Math.scalb(spread[cell / 2], used) + cell % 2;
    }
    double[] places = new double[size];
    for (int c = 0; c < used; c++) {
      Workers.checkInterrupt();
      long scale = ((long) spread.length << Integer.SIZE) / distinct[c];
      int[] rank = ranks[c];
      for (int i = 0; i < size; i++) {
        places[i] = 2 * places[i] + spread[(int) ((rank[i] * scale) >>> Integer.SIZE)];
      }
    }
    return places;
  }

  /**
   * Numbers the nodes of some points, which are sorted by their keys and agree in the columns
   * before {@code column}. Ties are sorted by that column, and so on. One point of each node is
   * moved to the node's number in {@code points}. Returns the next number.
   */
  private int number(
      double[] keys, int[] points, int from, int to, int column, int next, DistributionSort sort) {
    for (int start = from, end; start < to; start = end) {
      for (end = start + 1; end < to && keys[end] == keys[start]; ) {
        end++;
      }
      int differing = end - start == 1 ? columns : firstDifference(points, start, end, column);
      if (differing < columns) {
        for (int i = start; i < end; i++) {
          keys[i] = ranks[differing][points[i]];
        }
        sort.sort(keys, points, start, end);
        next = number(keys, points, start, end, differing + 1, next, sort);
      } else {
        for (int i = start; i < end; i++) {
          nodeOf[points[i]] = next;
        }
        points[next++] = points[start];
      }
    }
    return next;
  }

  /** Returns the first column, from one on, in which some points differ, or else their number. */
  private int firstDifference(int[] points, int from, int to, int column) {
    Workers.checkInterrupt();
    for (int c = column; c < columns; c++) {
      for (int i = from + 1; i < to; i++) {
        if (ranks[c][points[i]] != ranks[c][points[from]]) {
          return c;
        }
      }
    }
    return columns;
  }

  private static int[] select(int[] values, int[] indices, int count) {
    int[] selected = new int[count];
    for (int i = 0; i < count; i++) {
      selected[i] = values[indices[i]];
    }
    return selected;
  }
}
