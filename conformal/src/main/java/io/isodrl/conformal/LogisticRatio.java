package io.isodrl.conformal;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Ridge logistic regression by Newton's method with step halving.
 *
 * <p>The penalty makes the loss strictly convex, puts β in the span of the rows, and is the same in
 * any orthonormal basis. So it is solved along the rows' principal axes. There are no more of those
 * than rows, and large collinear columns no longer round the penalty out of the Hessian.
 */
final class LogisticRatio implements DensityRatio {
  private static final int MAX_STEPS = 200;

  /** Newton's decrement, as a share of the loss, below which one more step reaches rounding. */
  private static final double TOLERANCE = 1e-12;

  private final LinearFunction logRatio;

  LogisticRatio(double[][] source, double[][] target) {
    Checks.requireSides(source, target);
    double[][] rows =
        Stream.concat(Arrays.stream(source), Arrays.stream(target)).toArray(double[][]::new);
    DMatrixRMaj features = new DMatrixRMaj(rows);
    double[] center = LinearFunction.center(features);
    DMatrixRMaj basis = principalAxes(features);
    DMatrixRMaj design = new DMatrixRMaj(rows.length, basis.numCols + 1);
    CommonOps_DDRM.fill(design, 1);
    CommonOps_DDRM.insert(CommonOps_DDRM.mult(features, basis, null), design, 0, 1);
    DMatrixRMaj fitted = minimise(design, source.length);
    DMatrixRMaj slopes =
        CommonOps_DDRM.mult(basis, CommonOps_DDRM.extract(fitted, 1, fitted.numRows, 0, 1), null);
    double correction = Math.log((double) source.length / target.length);
    logRatio = new LinearFunction(center, slopes.data, fitted.get(0) + correction);
  }

  @Override
  public double logRatio(double[] row) {
    return logRatio.at(row);
  }

  private static DMatrixRMaj principalAxes(DMatrixRMaj features) {
    Checks.inRange(Math.pow(CommonOps_DDRM.elementMaxAbs(features), 2));
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(features.numRows, features.numCols, false, true, true);
    if (!svd.decompose(features.copy())) {
      throw Checks.outOfRange();
    }
    return svd.getV(null, false);
  }

  /** Column 0 of the design is the intercept, and the first {@code sources} rows are the source. */
  private static DMatrixRMaj minimise(DMatrixRMaj design, int sources) {
    DMatrixRMaj beta = new DMatrixRMaj(design.numCols, 1);
    double loss = loss(design, sources, beta);
    for (int round = 0; round < MAX_STEPS; round++) {
      DMatrixRMaj step = new DMatrixRMaj(design.numCols, 1);
      double decrement = newtonStep(design, sources, beta, step);
      if (decrement <= TOLERANCE * loss) {
        return CommonOps_DDRM.subtract(beta, step, beta);
      }
      DMatrixRMaj next = beta.copy();
      double nextLoss = Double.POSITIVE_INFINITY;
      for (double length = 1; !(nextLoss <= loss); length /= 2) {
        CommonOps_DDRM.add(beta, -length, step, next);
        nextLoss = loss(design, sources, next);
      }
      beta = next;
      loss = nextLoss;
    }
    throw Checks.outOfRange();
  }

  /** Writes H⁻¹g into {@code step} and returns gᵀH⁻¹g. */
  private static double newtonStep(
      DMatrixRMaj design, int sources, DMatrixRMaj beta, DMatrixRMaj step) {
    DMatrixRMaj residuals = CommonOps_DDRM.mult(design, beta, null);
    double[] curvatures = new double[design.numRows];
    for (int i = 0; i < design.numRows; i++) {
      double sign = i < sources ? 1 : -1;
      double wrong = 1 / (1 + Math.exp(-sign * residuals.get(i)));
      residuals.set(i, sign * wrong);
      curvatures[i] = wrong * (1 - wrong);
    }
    DMatrixRMaj gradient = CommonOps_DDRM.multTransA(design, residuals, null);
    DMatrixRMaj weighted = design.copy();
    CommonOps_DDRM.multRows(curvatures, weighted);
    DMatrixRMaj hessian = CommonOps_DDRM.multTransA(design, weighted, null);
    for (int c = 1; c < design.numCols; c++) {
      gradient.plus(c, beta.get(c));
      hessian.add(c, c, 1);
    }
    LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(design.numCols);
    if (!Double.isFinite(CommonOps_DDRM.trace(hessian)) || !cholesky.setA(hessian)) {
      throw Checks.outOfRange();
    }
    cholesky.solve(gradient.copy(), step);
    return Checks.inRange(CommonOps_DDRM.dot(gradient, step));
  }

  private static double loss(DMatrixRMaj design, int sources, DMatrixRMaj beta) {
    DMatrixRMaj logOdds = CommonOps_DDRM.mult(design, beta, null);
    double loss =
        IntStream.range(1, beta.numRows).mapToDouble(c -> beta.get(c) * beta.get(c)).sum() / 2;
    for (int i = 0; i < design.numRows; i++) {
      double against = i < sources ? logOdds.get(i) : -logOdds.get(i);
      loss += Math.max(0, against) + Math.log1p(Math.exp(-Math.abs(against)));
    }
    return loss;
  }
}
