package io.isodrl.solver;

import io.isodrl.threads.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Several columns, each cut into {@link Bins}. Immutable. */
final class Cells {
  private final Bins[] columns;

  private Cells(Bins[] columns) {
    this.columns = columns;
  }

  /** Cuts each column as {@link Bins#of} does. */
  static Cells of(double[][] rows, int bins, @Nullable Cells finer) {
    Bins[] columns = new Bins[rows[0].length];
    double[] values = new double[rows.length];
    for (int c = 0; c < columns.length; c++) {
      for (int i = 0; i < rows.length; i++) {
        values[i] = rows[i][c];
      }
      columns[c] = Bins.of(values, bins, finer == null ? null : finer.columns[c]);
    }
    return new Cells(columns);
  }

  /** Returns the value at which a value's bin starts. */
  double start(int column, double value, boolean descending) {
    return columns[column].start(columns[column].binOf(value), descending);
  }

  /**
   * Returns the corner at which each row's cell starts. A raw row is then at or above the corners
   * of just those cells that its own is at or above, so a fit predicts from it as it is. If there
   * are fewer cells than rows, the rows of a cell share one array.
   */
  double[][] corners(double[][] rows, boolean[] descending) {
    double cells = Arrays.stream(columns).mapToDouble(Bins::count).reduce(1, (a, b) -> a * b);
    double[][] known = new double[cells <= rows.length ? (int) cells : 0][];
    double[][] corners = new double[rows.length][];
    int[] bins = new int[columns.length];
    for (int i = 0; i < rows.length; i++) {
      if (i % Workers.SLICE == 0) {
        Workers.checkInterrupt();
      }
      int cell = 0;
      for (int c = 0; c < bins.length; c++) {
        bins[c] = columns[c].binOf(rows[i][c]);
        cell = cell * columns[c].count() + bins[c];
      }
      if (known.length > 0 && known[cell] == null) {
        known[cell] = corner(bins, descending);
      }
      corners[i] = known.length > 0 ? known[cell] : corner(bins, descending);
    }
    return corners;
  }

  /**
   * Beside other columns, a first bin starts at infinity: a new row that lies before it is still
   * above the cells that its other columns put it above.
   */
  private double[] corner(int[] bins, boolean[] descending) {
    double[] corner = new double[bins.length];
    for (int c = 0; c < bins.length; c++) {
      boolean isFirst = bins[c] == (descending[c] ? columns[c].count() - 1 : 0);
      double endless = descending[c] ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
      corner[c] = isFirst && bins.length > 1 ? endless : columns[c].start(bins[c], descending[c]);
    }
    return corner;
  }
}
