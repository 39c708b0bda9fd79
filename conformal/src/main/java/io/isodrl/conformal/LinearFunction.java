package io.isodrl.conformal;

import org.ejml.data.DMatrixRMaj;

/** An intercept plus slopes times the distances from a center, so that offsets cost no digits. */
final class LinearFunction {
  private final double[] center;
  private final double[] slopes;
  private final double intercept;

  LinearFunction(double[] center, double[] slopes, double intercept) {
    this.center = center;
    this.slopes = slopes;
    this.intercept = intercept;
  }

  /** Subtracts each column's mean and returns the means. A constant column becomes exactly 0. */
  static double[] center(DMatrixRMaj matrix) {
    double[] means = new double[matrix.numCols];
    for (int c = 0; c < matrix.numCols; c++) {
      double offset = 0;
      for (int i = 0; i < matrix.numRows; i++) {
        offset += (matrix.get(i, c) - matrix.get(0, c)) / matrix.numRows;
      }
      means[c] = Checks.inRange(matrix.get(0, c) + offset);
      for (int i = 0; i < matrix.numRows; i++) {
        matrix.add(i, c, -means[c]);
      }
    }
    return means;
  }

  double at(double[] row) {
    Checks.requireRow("row", row, center.length);
    double value = intercept;
    for (int c = 0; c < center.length; c++) {
      value += slopes[c] * (row[c] - center[c]);
    }
    return Checks.inRange(value);
  }
}
