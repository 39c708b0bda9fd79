package io.isodrl.conformal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * A linear model, for those who have none of their own to calibrate.
 *
 * <p>It is fitted by a singular value decomposition of columns scaled to one size. Where columns
 * are constant, collinear or more than the rows, it is the solution of least norm in those units.
 */
public final class LeastSquares {
  /** Directions this much weaker than the strongest are collinear but for rounding. */
  private static final double CUTOFF = 1e-11;

  private final LinearFunction function;

  private LeastSquares(double[][] rows, double[] responses, boolean intercept) {
    int columns = Checks.requireRows("rows", rows);
    Checks.requireRow("responses", responses, rows.length);
    DMatrixRMaj design = new DMatrixRMaj(rows);
    DMatrixRMaj targets = new DMatrixRMaj(responses);
    double[] center = intercept ? LinearFunction.center(design) : new double[columns];
    double mean = intercept ? LinearFunction.center(targets)[0] : 0;
    double[] sizes = new double[columns];
    for (int c = 0; c < columns; c++) {
      double size = CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.extractColumn(design, c, null));
      sizes[c] = size > 0 ? Checks.inRange(size) : 1;
    }
    CommonOps_DDRM.divideCols(design, sizes);
    DMatrixRMaj slopes = leastNorm(design, targets);
    CommonOps_DDRM.divideRows(sizes, slopes);
    function = new LinearFunction(center, slopes.data, mean);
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

  private static DMatrixRMaj leastNorm(DMatrixRMaj design, DMatrixRMaj targets) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(design.numRows, design.numCols, true, true, true);
    if (!svd.decompose(design)) {
      throw Checks.outOfRange();
    }
    double[] strengths = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
    double floor = CUTOFF * Arrays.stream(strengths).max().orElseThrow();
    DMatrixRMaj components = CommonOps_DDRM.multTransA(svd.getU(null, false), targets, null);
    for (int k = 0; k < strengths.length; k++) {
      components.set(k, strengths[k] > floor ? components.get(k) / strengths[k] : 0);
    }
    return CommonOps_DDRM.mult(svd.getV(null, false), components, null);
  }
}
