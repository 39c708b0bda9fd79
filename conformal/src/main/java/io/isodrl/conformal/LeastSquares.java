package io.isodrl.conformal;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A linear model, for those who have none of their own to calibrate.
 *
 * <p>It is fitted by a singular value decomposition of columns scaled to one size. Where columns
 * are constant, collinear or more than the rows, it is the solution of least norm in those units.
 *
 * <p>Columns that are constant or collinear to about six digits count as exactly so, since numbers
 * are often stored as float32 or printed short. Their last digits are used only if they are whole
 * numbers, or explain the responses beyond doubt.
 */
public final class LeastSquares {
  /** The relative error of a number that has been through a few operations on doubles. */
  private static final double ARITHMETIC = 1e-15;

  /** That of a number printed to six digits, which is more than that of a float32. */
  private static final double STORAGE = 4e-6;

  /** From here on every float32 is whole, so a whole number may have been rounded. */
  private static final double WHOLE_FLOATS = 0x1p24;

  private final LinearFunction function;

  private LeastSquares(double[][] rows, double[] responses, boolean intercept) {
    int columns = Checks.requireRows("rows", rows);
    Checks.requireRow("responses", responses, rows.length);
    DMatrixRMaj design = new DMatrixRMaj(rows);
    DMatrixRMaj targets = new DMatrixRMaj(responses);
    double[] center = intercept ? LinearFunction.center(design) : new double[columns];
    double mean = intercept ? LinearFunction.center(targets)[0] : 0;
    double[] sizes = new double[columns];
    double[] rounding = new double[columns];
    for (int c = 0; c < columns; c++) {
      double size = CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.extractColumn(design, c, null));
      // An infinite size turns the column into zeros.
      boolean varies = Checks.inRange(size) > ARITHMETIC * Math.abs(center[c]);
      sizes[c] = varies ? size : Double.POSITIVE_INFINITY;
      rounding[c] = precision(rows, c) * (varies ? 1 + Math.abs(center[c]) / size : 0);
    }
    CommonOps_DDRM.divideCols(design, sizes);
    DMatrixRMaj slopes =
        RoundedSystem.solve(design, rounding, targets, rows.length - (intercept ? 1 : 0));
    CommonOps_DDRM.divideRows(sizes, slopes);
    function = new LinearFunction(center, slopes.data, mean);
  }

  private static double precision(double[][] rows, int column) {
    boolean whole =
        IntStream.range(0, rows.length)
            .allMatch(i -> rows[i][column] == Math.rint(rows[i][column]));
    boolean floats =
        IntStream.range(0, rows.length).allMatch(i -> rows[i][column] == (float) rows[i][column]);
    boolean large =
        IntStream.range(0, rows.length).anyMatch(i -> Math.abs(rows[i][column]) > WHOLE_FLOATS);
    return whole && !(floats && large) ? ARITHMETIC : STORAGE;
  }

  /**
   * Fits a model with an intercept, in O(nd·min(n, d)).
   *
   * @throws IllegalArgumentException if there is no row, a length is wrong, or a value is not
   *     finite
   */
  public static LeastSquares fit(double[][] rows, double[] responses) {
    return new LeastSquares(rows, responses, true);
  }

  /** As {@link #fit}, without an intercept. */
  public static LeastSquares throughOrigin(double[][] rows, double[] responses) {
    return new LeastSquares(rows, responses, false);
  }

  /**
   * Returns the prediction for a row.
   *
   * @throws IllegalArgumentException if the row has the wrong length or is not finite
   */
  public double predict(double[] row) {
    return function.at(row);
  }
}
