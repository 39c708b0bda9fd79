package io.isodrl.solver;

import static java.util.Objects.requireNonNull;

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
    return new ByScore(scores, false);
  }

  /**
   * Returns the order in which i ⪯ j when {@code rows[i]} is at most {@code rows[j]} in every
   * column.
   *
   * @throws IllegalArgumentException if there is no row or no column, the rows differ in length, or
   *     one holds NaN
   */
  public static Order componentwise(double[][] rows) {
    return new Componentwise(rows, new boolean[checkRows(rows)]);
  }

  /**
   * Returns a componentwise order in which column c counts downwards if {@code descending[c]}.
   *
   * @throws IllegalArgumentException as {@link #componentwise(double[][])}, or if {@code
   *     descending} does not have one entry a column
   */
  public static Order componentwise(double[][] rows, boolean[] descending) {
    Arguments.requireLength("descending", descending.length, "rows[0]", checkRows(rows));
    return new Componentwise(rows, descending);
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
    checkEnds("from", from, size);
    checkEnds("to", to, size);
    return new Edges(size, from, to);
  }

  /** Returns the opposite order, in which j ⪯ i wherever this one has i ⪯ j. */
  public abstract Order reversed();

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
          "prediction needs an order by index, by score or componentwise");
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

  private static int checkRows(double[][] rows) {
    Arguments.requireNotEmpty("rows", requireNonNull(rows, "rows").length);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      if (row == null || row.length == 0) {
        throw Arguments.refuse(
            "rows[" + i + "]", row == null ? "null" : "empty", "it needs a column");
      }
      if (row.length != rows[0].length) {
        Arguments.requireLength("rows[" + i + "]", row.length, "rows[0]", rows[0].length);
      }
      int nan = Arguments.firstNaN(row);
      if (nan >= 0) {
        throw Arguments.refuse("rows[" + i + "][" + nan + "]", Double.NaN, "it must be a number");
      }
    }
    return rows[0].length;
  }

  private static void checkEnds(String name, int[] ends, int size) {
    for (int e = 0; e < ends.length; e++) {
      if (ends[e] < 0 || ends[e] >= size) {
        throw Arguments.refuse(name + "[" + e + "]", ends[e], "it must be in 0 to " + (size - 1));
      }
    }
  }

  /** The kind of {@link Order#none()}. */
  public static final class None extends Order {
    private static final None INSTANCE = new None();

    private None() {}

    @Override
    public Order reversed() {
      return this;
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

    private ByScore(double[] scores, boolean descending) {
      this.scores = scores;
      this.descending = descending;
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
      return new ByScore(scores, !descending);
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

    private Componentwise(double[][] rows, boolean[] descending) {
      this.rows = rows;
      this.descending = descending;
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
      return new Componentwise(rows, opposite);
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
    public void requireSize(int size) {
      if (size != this.size) {
        throw Arguments.refuse("the graph's size", this.size, "risks has length " + size);
      }
    }
  }
}
