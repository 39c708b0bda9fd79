package io.isodrl.solver;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The known direction of a shift: a preorder ⪯ on the points, with w[i] ≤ w[j] whenever i ⪯ j.
 *
 * <p>Points that precede each other (equal scores, equal rows, a cycle of edges) share one weight.
 * Coordinates may be infinite, −0.0 equals 0.0, and NaN is refused.
 *
 * <p>The nested classes show an order's data to backends. More kinds may be added, so a backend
 * should answer one it does not know with a {@link SolverException}.
 */
public abstract class Order {
  private Order() {}

  /** Returns the order with no constraints, which gives plain distributionally robust bounds. */
  public static Order none() {
    return None.INSTANCE;
  }

  /** Returns the order of the input itself: i ⪯ j when i ≤ j. */
  public static Order byIndex() {
    return ByIndex.ASCENDING;
  }

  /**
   * Returns the order in which i ⪯ j when {@code scores[i] <= scores[j]}.
   *
   * @throws IllegalArgumentException if {@code scores} is empty or holds NaN
   */
  public static Order byScore(double[] scores) {
    Arguments.requireNotEmpty("scores", requireNonNull(scores, "scores").length);
    Arguments.requireNumbers("scores", scores);
    return new ByScore(scores, false, null);
  }

  /**
   * Returns the order in which i ⪯ j when {@code rows[i]} is at most {@code rows[j]} in every
   * column.
   *
   * @throws IllegalArgumentException if there is no row or no column, the rows differ in length, or
   *     one holds NaN
   */
  public static Order componentwise(double[][] rows) {
    return new Componentwise(rows, new boolean[Arguments.requireRows(rows)], null);
  }

  /**
   * Returns a componentwise order in which column c counts downwards if {@code descending[c]}.
   *
   * @throws IllegalArgumentException as {@link #componentwise(double[][])}, or if {@code
   *     descending} does not have one entry a column
   */
  public static Order componentwise(double[][] rows, boolean[] descending) {
    Arguments.requireLength(
        "descending", descending.length, "rows[0]", Arguments.requireRows(rows));
    return new Componentwise(rows, descending, null);
  }

  /**
   * Returns the order that a directed graph generates: {@code from[e]} ⪯ {@code to[e]} for each
   * edge e. Cycles, loops, repeated edges and isolated points are allowed.
   *
   * @throws IllegalArgumentException if {@code size} is not positive, the arrays differ in length,
   *     or an end is outside 0 to {@code size - 1}
   */
  public static Order ofEdges(int size, int[] from, int[] to) {
    if (size < 1) {
      throw Arguments.refuse("size", size, "at least one point is needed");
    }
    Arguments.requireLength("to", to.length, "from", from.length);
    Arguments.requireEnds("from", from, size);
    Arguments.requireEnds("to", to, size);
    return new Edges(size, from, to);
  }

  /** Returns the opposite order, in which j ⪯ i wherever this one has i ⪯ j. */
  public abstract Order reversed();

  /**
   * Returns the order in which i ⪯ j when that holds here and {@code groups[i] == groups[j]}. Each
   * group's share of the mass is then free. With equal scores it gives one weight a group, while
   * {@link #none()} stays without constraints. Any numbers may name the groups, and the array is
   * not kept.
   *
   * <p>It takes O(n), but for a graph, whose paths through other groups' points are followed. A fit
   * within groups does not predict, and cannot be saved.
   *
   * @throws IllegalArgumentException if {@code groups} is empty or does not have one entry a point,
   *     or if a graph's paths through other groups take over 50 million steps to follow
   * @since 0.4.0
   */
  public final Order within(int[] groups) {
    Arguments.requireNotEmpty("groups", requireNonNull(groups, "groups").length);
    return restrictedTo(groups);
  }

  abstract Order restrictedTo(int[] groups);

  /**
   * Returns this order with each column cut at its quantiles, and the points of a bin tied. That
   * assumes that the shift is constant within a cell, and in return leaves it less noise to fit. It
   * takes about O(n) a column.
   *
   * <p>A column gets at most {@code bins} bins, with about equal numbers of points whatever their
   * masses and groups. Equal values share a bin, and a column with no more values than bins keeps
   * them all. A fit still predicts from the raw columns: a new value belongs to the last bin that
   * starts at or before it in the column's direction, or else to the first.
   *
   * @throws IllegalArgumentException if {@code bins} is below 2
   * @throws UnsupportedOperationException unless this order is by score or componentwise, within
   *     groups or not
   * @since 0.4.0
   */
  public final Order coarsened(int bins) {
    if (bins < 2) {
      throw Arguments.refuse("bins", bins, "at least two are needed");
    }
    return cutInto(bins);
  }

  Order cutInto(int bins) {
    throw new UnsupportedOperationException("coarsening needs an order by score or componentwise");
  }

  /** Returns the order among some points, listed by rising index. For a graph they must be all. */
  Order among(int[] points) {
    return this;
  }

  /**
   * Checks that this order can be put on {@code size} points.
   *
   * @throws IllegalArgumentException if it was made for another number
   */
  public void requireSize(int size) {}

  /**
   * Checks that {@code point} can be placed in this order, for {@link Projection#predict}.
   *
   * @throws IllegalArgumentException if a coordinate is NaN or their number is wrong
   * @throws UnsupportedOperationException if this order has no coordinates
   */
  public final void requirePoint(double[] point) {
    if (columns() == 0) {
      throw new UnsupportedOperationException(
          this instanceof Within
              ? "a fit within groups cannot predict or be saved, since a new point has no group"
                  + " and the format stores none; fit each group by itself"
              : "prediction needs an order by index, by score or componentwise");
    }
    Arguments.requirePoint("point", -1, point, columns());
  }

  /** Returns the number of coordinates that a point has. */
  int columns() {
    return 0;
  }

  /** Returns a coordinate of point i, as given. */
  double coordinate(int i, int column) {
    throw new UnsupportedOperationException();
  }

  /** In an order of one column, returns the last raw score that is tied with point i's. */
  double lastTied(int i) {
    return coordinate(i, 0);
  }

  /** Returns -1 if the column counts downwards, and otherwise 1. */
  int direction(int column) {
    return 1;
  }

  final boolean isAtOrBelow(int i, double[] point) {
    for (int c = 0; c < point.length; c++) {
      if (direction(c) * coordinate(i, c) > direction(c) * point[c]) {
        return false;
      }
    }
    return true;
  }

  /** The kind of {@link Order#none()}. */
  public static final class None extends Order {
    private static final None INSTANCE = new None();

    private None() {}

    @Override
    public Order reversed() {
      return this;
    }

    @Override
    Order restrictedTo(int[] groups) {
      return new Within(this, GroupNumbers.of(groups));
    }
  }

  /** The kind of {@link Order#byIndex()}. */
  public static final class ByIndex extends Order {
    private static final ByIndex ASCENDING = new ByIndex();
    private static final ByIndex DESCENDING = new ByIndex();

    private ByIndex() {}

    /** Returns whether the weights fall as the index grows. */
    public boolean isDescending() {
      return this == DESCENDING;
    }

    @Override
    public Order reversed() {
      return isDescending() ? ASCENDING : DESCENDING;
    }

    @Override
    Order restrictedTo(int[] groups) {
      double[] indices = IntStream.range(0, groups.length).asDoubleStream().toArray();
      return new ByScore(indices, isDescending(), null).restrictedTo(groups);
    }

    @Override
    int columns() {
      return 1;
    }

    @Override
    double coordinate(int i, int column) {
      return i;
    }

    @Override
    int direction(int column) {
      return isDescending() ? -1 : 1;
    }
  }

  /** The kind of {@link Order#byScore}. */
  public static final class ByScore extends Order {
    private final double[] scores;
    private final boolean descending;

    /** If the order is coarsened, the bins whose starts the scores are. */
    private final @Nullable Bins bins;

    private ByScore(double[] scores, boolean descending, @Nullable Bins bins) {
      this.scores = scores;
      this.descending = descending;
      this.bins = bins;
    }

    /** Returns the borrowed array of scores, which must not be changed. */
    public double[] scores() {
      return scores;
    }

    /** Returns whether the weights fall as the score grows. */
    public boolean isDescending() {
      return descending;
    }

    @Override
    public Order reversed() {
      return bins == null ? new ByScore(scores, !descending, null) : binned(bins, !descending);
    }

    @Override
    Order restrictedTo(int[] groups) {
      Arguments.requireLength("groups", groups.length, "scores", scores.length);
      return new Within(this, GroupNumbers.of(groups));
    }

    @Override
    Order cutInto(int count) {
      return binned(Bins.of(scores, count, bins), descending);
    }

    private Order binned(Bins cut, boolean downwards) {
      double[] starts = new double[scores.length];
      Arrays.setAll(starts, i -> cut.start(cut.binOf(scores[i]), downwards));
      return new ByScore(starts, downwards, cut);
    }

    @Override
    Order among(int[] points) {
      return new ByScore(
          Arrays.stream(points).mapToDouble(i -> scores[i]).toArray(), descending, bins);
    }

    @Override
    double lastTied(int i) {
      return bins == null ? scores[i] : bins.start(bins.binOf(scores[i]), !descending);
    }

    @Override
    public void requireSize(int size) {
      Arguments.requireLength("scores", scores.length, "risks", size);
    }

    @Override
    int columns() {
      return 1;
    }

    @Override
    double coordinate(int i, int column) {
      return scores[i];
    }

    @Override
    int direction(int column) {
      return descending ? -1 : 1;
    }
  }

  /** The kind of {@link Order#componentwise}. */
  public static final class Componentwise extends Order {
    private final double[][] rows;
    private final boolean[] descending;

    /** If the order is coarsened, the grid whose cells' corners the rows are. */
    private final @Nullable Cells cells;

    private Componentwise(double[][] rows, boolean[] descending, @Nullable Cells cells) {
      this.rows = rows;
      this.descending = descending;
      this.cells = cells;
    }

    /** Returns the borrowed rows, one a point, which must not be changed. */
    public double[][] rows() {
      return rows;
    }

    /** Returns whether the weights fall as the given column grows. */
    public boolean isDescending(int column) {
      return descending[column];
    }

    @Override
    public Order reversed() {
      boolean[] opposite = new boolean[descending.length];
      for (int c = 0; c < opposite.length; c++) {
        opposite[c] = !descending[c];
      }
      return new Componentwise(
          cells == null ? rows : cells.corners(rows, opposite), opposite, cells);
    }

    @Override
    Order restrictedTo(int[] groups) {
      Arguments.requireLength("groups", groups.length, "rows", rows.length);
      return new Within(this, GroupNumbers.of(groups));
    }

    @Override
    Order cutInto(int bins) {
      Cells cut = Cells.of(rows, bins, cells);
      return new Componentwise(cut.corners(rows, descending), descending, cut);
    }

    @Override
    Order among(int[] points) {
      return new Componentwise(
          Arrays.stream(points).mapToObj(i -> rows[i]).toArray(double[][]::new), descending, cells);
    }

    @Override
    double lastTied(int i) {
      return cells == null ? rows[i][0] : cells.start(0, rows[i][0], !descending[0]);
    }

    @Override
    public void requireSize(int size) {
      Arguments.requireLength("rows", rows.length, "risks", size);
    }

    @Override
    int columns() {
      return descending.length;
    }

    @Override
    double coordinate(int i, int column) {
      return rows[i][column];
    }

    @Override
    int direction(int column) {
      return descending[column] ? -1 : 1;
    }
  }

  /** The kind of {@link Order#ofEdges}. */
  public static final class Edges extends Order {
    private final int size;
    private final int[] from;
    private final int[] to;

    private Edges(int size, int[] from, int[] to) {
      this.size = size;
      this.from = from;
      this.to = to;
    }

    /** Returns the number of points. */
    public int size() {
      return size;
    }

    /** Returns the borrowed lower ends of the edges, which must not be changed. */
    public int[] from() {
      return from;
    }

    /** Returns the borrowed upper ends of the edges, which must not be changed. */
    public int[] to() {
      return to;
    }

    @Override
    public Order reversed() {
      return new Edges(size, to, from);
    }

    @Override
    Order restrictedTo(int[] groups) {
      if (groups.length != size) {
        throw Arguments.refuse("the graph's size", size, "groups has length " + groups.length);
      }
      return PathsWithinGroups.asEdges(this, groups);
    }

    @Override
    public void requireSize(int size) {
      if (size != this.size) {
        throw Arguments.refuse("the graph's size", this.size, "risks has length " + size);
      }
    }
  }

  /**
   * The kind of {@link Order#within}, except that a graph within groups is again {@link Edges}.
   *
   * @since 0.4.0
   */
  public static final class Within extends Order {
    private final Order order;
    private final int[] groups;

    private Within(Order order, int[] groups) {
      this.order = order;
      this.groups = groups;
    }

    /**
     * Returns the order that holds within each group: {@link None}, {@link ByScore} or {@link
     * Componentwise}.
     */
    public Order order() {
      return order;
    }

    /** Returns each point's group, numbered from 0 with no gap. The array must not be changed. */
    public int[] groups() {
      return groups;
    }

    @Override
    public Order reversed() {
      return new Within(order.reversed(), groups);
    }

    @Override
    public void requireSize(int size) {
      Arguments.requireLength("groups", groups.length, "risks", size);
    }

    @Override
    Order restrictedTo(int[] more) {
      Arguments.requireLength("groups", more.length, "the order's groups", groups.length);
      return new Within(order, GroupNumbers.ofPairs(groups, more));
    }

    @Override
    Order cutInto(int bins) {
      return new Within(order.cutInto(bins), groups);
    }

    @Override
    Order among(int[] points) {
      return order.among(points).within(Arrays.stream(points).map(i -> groups[i]).toArray());
    }
  }
}
