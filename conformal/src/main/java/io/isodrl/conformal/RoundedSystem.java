package io.isodrl.conformal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Least squares, Xβ ≈ y, where each column of X is known only up to some rounding.
 *
 * <p>With X = USVᵀ, the solution is the sum of v(uᵀy)/s over the singular triples. Where s is no
 * more than rounding could have made it, that term is noise divided by noise, and a new row that is
 * off by a little gets a wild prediction. Such a term is kept only if Student's t shows that it
 * explains y. Whole columns that are no larger than their rounding are first judged in the same
 * way, since they would otherwise mix into every direction.
 */
final class RoundedSystem {
  /** Directions this much weaker than the strongest are lost in the decomposition's own error. */
  private static final double CUTOFF = 1e-11;

  /** About the chance that noise passes for an effect. */
  private static final double DOUBT = 1e-6;

  private final int rows;
  private final double[] strengths;
  private final DMatrixRMaj directions;

  /** The directions that are above the cutoff. */
  private final int[] usable;

  /** Uᵀy. */
  private final DMatrixRMaj components;

  /** The least size of a component that is not noise. */
  private final double significant;

  private RoundedSystem(DMatrixRMaj design, DMatrixRMaj targets, int freedom) {
    rows = design.numRows;
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(design.numRows, design.numCols, true, true, true);
    if (!svd.decompose(design.copy())) {
      throw Checks.outOfRange();
    }
    strengths = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
    double floor = CUTOFF * Arrays.stream(strengths).max().orElseThrow();
    usable = IntStream.range(0, strengths.length).filter(k -> strengths[k] > floor).toArray();
    directions = svd.getV(null, false);
    DMatrixRMaj basis = svd.getU(null, false);
    components = CommonOps_DDRM.multTransA(basis, targets, null);
    IntStream.range(0, strengths.length)
        .filter(k -> !(strengths[k] > floor))
        .forEach(k -> components.set(k, 0));
    DMatrixRMaj residuals = targets.copy();
    CommonOps_DDRM.multAdd(-1, basis, components, residuals);
    double noise = Math.max(NormOps_DDRM.normF(residuals), CUTOFF * NormOps_DDRM.normF(targets));
    // With ν degrees of freedom, the tail of t is about (1 + t²/ν)^(−ν/2).
    int left = freedom - usable.length;
    significant =
        left > 0 ? noise * Math.sqrt(Math.pow(DOUBT, -2.0 / left) - 1) : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns β.
   *
   * @param design X, whose columns have a largest size of 1 or are zero. It may be overwritten.
   * @param rounding the error of each column's cells
   * @param targets y
   * @param freedom the number of rows, less one if the columns were centred
   */
  static DMatrixRMaj solve(
      DMatrixRMaj design, double[] rounding, DMatrixRMaj targets, int freedom) {
    RoundedSystem whole = new RoundedSystem(design, targets, freedom);
    double[] kept = new double[rounding.length];
    Arrays.setAll(kept, c -> rounding[c] < 1 || whole.needs(c) ? 1 : 0);
    if (Arrays.stream(kept).allMatch(flag -> flag == 1)) {
      return whole.slopes(rounding);
    }
    CommonOps_DDRM.multCols(design, kept);
    DMatrixRMaj slopes =
        new RoundedSystem(design, targets, freedom)
            .slopes(
                IntStream.range(0, kept.length).mapToDouble(c -> kept[c] * rounding[c]).toArray());
    CommonOps_DDRM.multRows(kept, slopes);
    return slopes;
  }

  /** Returns whether a column's slope in the full solution is significant. */
  private boolean needs(int column) {
    double slope = 0;
    double variance = 0;
    for (int k : usable) {
      double factor = directions.get(column, k) / strengths[k];
      slope += factor * components.get(k);
      variance += factor * factor;
    }
    return Math.abs(slope) > significant * Math.sqrt(variance);
  }

  private DMatrixRMaj slopes(double[] rounding) {
    DMatrixRMaj steps = new DMatrixRMaj(strengths.length, 1);
    for (int k : usable) {
      double blur = 0;
      for (int c = 0; c < rounding.length; c++) {
        // A column that is all rounding is still here only because it is significant.
        blur += rounding[c] < 1 ? Math.pow(rounding[c] * directions.get(c, k), 2) : 0;
      }
      boolean isReal =
          strengths[k] > Math.sqrt(rows * blur) || Math.abs(components.get(k)) > significant;
      steps.set(k, isReal ? components.get(k) / strengths[k] : 0);
    }
    return CommonOps_DDRM.mult(directions, steps, null);
  }
}
