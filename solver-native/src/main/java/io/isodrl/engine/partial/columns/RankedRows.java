package io.isodrl.engine.partial.columns;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.sort.DistributionSort;
import io.isodrl.engine.sort.Groups;
import io.isodrl.engine.sort.SortedScores;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The distinct rows of a componentwise order, as nodes with a rank in each column. O(nd).
 *
 * <p>No node is numbered after one that is above it. With two columns their order is lexicographic.
 * With more it follows Morton's curve, on which neighbours are close in every column, and is
 * lexicographic within one of its cells.
 *
 * <p><b>Groups</b> are numbered one after another, and go into the ranks. The first column is
 * ranked by group and then by value, and the second by falling group and then by value. Within a
 * group nothing changes, and of two rows from different groups, each is above the other in one of
 * those columns. So nothing that reads the ranks needs to know of groups.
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

  RankedRows(
      double[][] rows,
      IntPredicate isDescending,
      int @Nullable [] groupOf,
      Kernels kernels,
      Workers workers) {
    columns = rows[0].length;
    distinct = new int[columns];
    ranks = new int[columns][];
    Groups groups = groupOf == null ? null : new Groups(groupOf);
    SortedScores[] kept = new SortedScores[groups != null ? 2 : columns == 2 ? 1 : 0];
    workers.run(
        columns,
        c -> {
          SortedScores sorted = sortColumn(rows, c, isDescending.test(c), kernels);
          ranks[c] = rank(sorted, c);
          if (c < kept.length) {
            kept[c] = sorted;
          }
        });
    SortedScores along = columns == 2 ? kept[0] : new SortedScores(kernels).of(placesOnCurve(), 1);
    int[] points = along.indices();
    nodeOf = new int[points.length];
    DistributionSort sort = new DistributionSort(kernels);
    if (groups == null) {
      nodeCount = number(along.keys(), points, 0, points.length, 0, 0, sort);
    } else {
      workers.run(2, c -> rankWithin(groups, kept[c], c));
      nodeCount = numberWithin(groups, along.keys(), points, sort);
    }
    workers.run(columns, c -> ranks[c] = select(ranks[c], points, nodeCount));
  }

  /** Returns the number of ranks in a column. */
  int distinct(int column) {
    return distinct[column];
  }

  private static SortedScores sortColumn(
      double[][] rows, int c, boolean isDescending, Kernels kernels) {
    double[] column = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      column[i] = rows[i][c];
    }
    return new SortedScores(kernels).of(column, isDescending ? -1 : 1);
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

  /** Ranks a column by group and then by value. In the second column the groups fall. */
  private void rankWithin(Groups groups, SortedScores sorted, int c) {
    int[] rank = ranks[c];
    int[] counts = new int[groups.count()];
    double[] lastKeys = new double[groups.count()];
    Arrays.fill(lastKeys, Double.NaN);
    for (int k = 0; k < rank.length; k++) {
      int point = sorted.indices()[k];
      int group = groups.of(point);
      counts[group] += sorted.keys()[k] == lastKeys[group] ? 0 : 1;
      lastKeys[group] = sorted.keys()[k];
      rank[point] = counts[group] - 1;
    }
    int[] firstRanks = new int[groups.count()];
    int total = 0;
    for (int k = 0; k < counts.length; k++) {
      int group = c == 0 ? k : counts.length - 1 - k;
      firstRanks[group] = total;
      total += counts[group];
    }
    Arrays.setAll(rank, point -> firstRanks[groups.of(point)] + rank[point]);
    distinct[c] = total;
  }

  private int numberWithin(Groups groups, double[] keys, int[] points, DistributionSort sort) {
    groups.deal(keys, points);
    int count = 0;
    for (int g = 0; g < groups.count(); g++) {
      count = number(keys, points, groups.start(g), groups.start(g + 1), 0, count, sort);
    }
    return count;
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
