package io.isodrl.assess.order;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows of both tables in one order, by a score or by several columns. It is sorted once, and
 * then serves every projection. Immutable.
 *
 * <p>A row has a <em>place</em>: its position after sorting by the first column. Arrays by place
 * are read in sequence, which for a large table is several times faster than by row.
 *
 * @param rows the row at each place. The source's rows are numbered first.
 * @param roles by place
 */
public record Ranking(int sources, int[] rows, byte[] roles, PreparedOrder downwards) {
  /** The roles of a source row: below the source's greatest value in some column, or in none. */
  static final byte SOURCE = 0;

  static final byte TOP_SOURCE = 1;

  /** The roles of a target row: below that top, level with it, or under no source row at all. */
  static final byte TARGET = 2;

  static final byte TOP_TARGET = 3;
  static final byte OUTSIDE = 4;

  /** The share of the target that copies of one row can make up in continuous data. */
  private static final double FEW_COPIES = 0.05;

  /** Takes the columns along which the shift grows, each over the source's and target's rows. */
  public static Ranking of(Solver solver, List<double[]> columns, int sources) {
    int[] rows = Sorting.order(columns.get(0));
    byte[] roles = new byte[rows.length];
    Ranking ranking =
        new Ranking(sources, rows, roles, solver.prepare(order(columns, rows).reversed()));
    double[] corner =
        columns.stream()
            .mapToDouble(c -> Arrays.stream(c, 0, sources).max().orElseThrow())
            .toArray();
    boolean[] outside = ranking.outside(columns, corner);
    for (int place = 0; place < rows.length; place++) {
      boolean top = true;
      for (int c = 0; c < corner.length; c++) {
        top &= columns.get(c)[rows[place]] == corner[c];
      }
      roles[place] =
          rows[place] < sources
              ? (top ? TOP_SOURCE : SOURCE)
              : outside[place] ? OUTSIDE : top ? TOP_TARGET : TARGET;
    }
    return ranking;
  }

  int targets() {
    return rows.length - sources;
  }

  /** Returns whether the top is a level of discrete scores, not one source row and a few copies. */
  public boolean tiesAtTop() {
    return count(TOP_SOURCE) > 1 || count(TOP_TARGET) > FEW_COPIES * targets();
  }

  int count(byte role) {
    return (int) IntStream.range(0, roles.length).filter(place -> roles[place] == role).count();
  }

  /** Returns the target's rows that no source row is at or above, counted within the target. */
  public BitSet outsideRows() {
    BitSet outside = new BitSet();
    IntStream.range(0, roles.length)
        .filter(place -> roles[place] == OUTSIDE)
        .forEach(place -> outside.set(rows[place] - sources));
    return outside;
  }

  private static Order order(List<double[]> columns, int[] chosen) {
    if (columns.size() == 1) {
      return Order.byScore(Sorting.pick(columns.get(0), chosen));
    }
    return Order.componentwise(
        Arrays.stream(chosen)
            .mapToObj(row -> columns.stream().mapToDouble(column -> column[row]).toArray())
            .toArray(double[][]::new));
  }

  /**
   * A row is outside if no source row is at or above it. Such rows form the largest upper set that
   * holds target rows alone, so with several columns they are those whose fitted share of target
   * rows is 1. Any other level has a source row in it, and a share of at most 1 − 1/n.
   */
  private boolean[] outside(List<double[]> columns, double[] corner) {
    boolean[] outside = new boolean[rows.length];
    double[] shares = columns.size() == 1 ? null : targetShares();
    for (int place = 0; place < rows.length; place++) {
      outside[place] =
          shares == null
              ? columns.get(0)[rows[place]] > corner[0]
              : shares[place] > 1 - 0.5 / rows.length;
    }
    return outside;
  }

  /** Returns, by place, the isotonic regression of "is a target row". */
  double[] targetShares() {
    double[] isTarget = Arrays.stream(rows).mapToDouble(row -> row < sources ? 0 : 1).toArray();
    return fit(isTarget, Vectors.of(rows.length, place -> 1));
  }

  /**
   * Returns the isotonic regression of values by place. A place of no mass takes the least value
   * fitted at or above it, where the solver would give it the greatest at or below. That is why the
   * order and the values are both turned over.
   */
  double[] fit(double[] values, double[] masses) {
    double[] fitted = downwards.project(Sample.of(Vectors.times(-1, values), masses)).values();
    Arrays.setAll(fitted, place -> 0 - fitted[place]);
    return fitted;
  }

  /** Returns values of the source's rows by place, with 0 at the target's places. */
  double[] byPlace(double[] ofSource) {
    return Sorting.pick(Arrays.copyOf(ofSource, rows.length), rows);
  }
}
