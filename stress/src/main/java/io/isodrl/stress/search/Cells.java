package io.isodrl.stress.search;

import io.isodrl.arrays.Sorting;
import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The points that the solver is given. Rows that an order ties share one weight, so they are merged
 * into a cell once for all the solves, and the cells of a score are put in its order. Immutable.
 */
public final class Cells {
  final Solver solver;
  final double[] rowShares;
  final double[] shares;
  final Order order;

  /** Null if each row is its own cell, in its own place. */
  private final int @Nullable [] cellOf;

  private final UnaryOperator<Workspace> projection;
  private final boolean areEqual;

  private Cells(
      Solver solver,
      double[] rowShares,
      int @Nullable [] cellOf,
      double[] shares,
      Order order,
      UnaryOperator<Workspace> projection) {
    this.solver = solver;
    this.rowShares = rowShares;
    this.cellOf = cellOf;
    this.shares = shares;
    this.order = order;
    this.projection = projection;
    // Shares are all equal if each equals the next.
    areEqual = Arrays.equals(shares, 1, shares.length, shares, 0, shares.length - 1);
  }

  /** Returns the rows as they are, which suits a solve or two. */
  public static Cells ofRows(Solver solver, double[] shares, Order order) {
    return new Cells(solver, shares, null, shares, order, workspace -> workspace.project(order));
  }

  /** Returns cells for many solves, in O(n) a column of the order. */
  public static Cells merged(Solver solver, double[] shares, Order order) {
    List<double[]> keys = keys(order);
    if (keys.isEmpty()) {
      return prepared(solver, shares, null, shares, order);
    }
    int[] sorted = sort(keys);
    int[] cellOf = new int[sorted.length];
    int[] firstRows = new int[sorted.length];
    double[] sums = new double[sorted.length];
    int cell = -1;
    for (int place = 0; place < sorted.length; place++) {
      int row = sorted[place];
      if (place == 0 || differ(keys, row, sorted[place - 1])) {
        firstRows[++cell] = row;
      }
      cellOf[row] = cell;
      sums[cell] += shares[row];
    }
    Order ofCells =
        order instanceof Order.ByScore score
            ? score.isDescending() ? Order.byIndex().reversed() : Order.byIndex()
            : Suborder.of(order, Arrays.copyOf(firstRows, cell + 1));
    return prepared(solver, shares, cellOf, Arrays.copyOf(sums, cell + 1), ofCells);
  }

  private static Cells prepared(
      Solver solver, double[] rowShares, int @Nullable [] cellOf, double[] shares, Order order) {
    PreparedOrder prepared = solver.prepare(order);
    return new Cells(
        solver, rowShares, cellOf, shares, order, workspace -> workspace.project(prepared));
  }

  /** Returns the columns in which tied rows agree, or none if the order has no such columns. */
  private static List<double[]> keys(Order order) {
    List<double[]> keys = new ArrayList<>();
    if (order instanceof Order.ByScore score) {
      keys.add(score.scores());
    } else if (order instanceof Order.Componentwise columns) {
      keys.addAll(List.of(Sorting.transpose(List.of(columns.rows()))));
    } else if (order instanceof Order.Within within && !(within.order() instanceof Order.None)) {
      keys.addAll(keys(within.order()));
      keys.add(IntStream.of(within.groups()).asDoubleStream().toArray());
    }
    return keys;
  }

  private static int[] sort(List<double[]> keys) {
    int[] rows = Sorting.order(keys.get(0));
    for (double[] key : keys.subList(1, keys.size())) {
      rows = Sorting.pick(rows, Sorting.order(Sorting.pick(key, rows)));
    }
    return rows;
  }

  private static boolean differ(List<double[]> keys, int row, int other) {
    for (double[] key : keys) {
      if (key[row] != key[other]) {
        return true;
      }
    }
    return false;
  }

  int size() {
    return shares.length;
  }

  /** Returns each cell's mean of the rows' values. The result may be the array that was given. */
  double[] pool(double[] values) {
    if (cellOf == null) {
      return values;
    }
    double[] means = new double[size()];
    if (means.length == values.length) {
      for (int row = 0; row < values.length; row++) {
        means[cellOf[row]] = values[row];
      }
      return means;
    }
    for (int row = 0; row < values.length; row++) {
      means[cellOf[row]] += rowShares[row] * values[row];
    }
    Arrays.setAll(means, cell -> shares[cell] > 0 ? means[cell] / shares[cell] : 0);
    return means;
  }

  /** Loads a value for each cell, and projects them onto the order. */
  Workspace project(Workspace workspace, double[] values) {
    return projection.apply(areEqual ? workspace.load(values) : workspace.load(values, shares));
  }

  /** Adds to each row its share, times its cell's weight, times a factor. */
  void addMasses(double[] weights, double factor, double[] masses) {
    for (int row = 0; row < masses.length; row++) {
      if (rowShares[row] > 0) {
        masses[row] += factor * rowShares[row] * weights[cellOf == null ? row : cellOf[row]];
      }
    }
  }
}
