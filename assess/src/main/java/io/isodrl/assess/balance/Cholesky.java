package io.isodrl.assess.balance;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** ΦᵀΦ + λI as LLᵀ, which solves a system in the time of one product. Immutable. */
final class Cholesky {
  private final DMatrixRMaj lower;

  /** Takes ΦᵀΦ, and the diagonal with λ added. */
  Cholesky(double[][] gram, double[] diagonal) {
    lower = gram.length == 0 ? new DMatrixRMaj(0, 0) : new DMatrixRMaj(gram);
    for (int j = 0; j < diagonal.length; j++) {
      lower.set(j, j, diagonal[j]);
    }
    // It works in place.
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(lower)) {
      throw new IllegalStateException("the ridge left the balancing matrix singular");
    }
  }

  double[] solve(double[] right) {
    double[] solution = right.clone();
    TriangularSolver_DDRM.solveL(lower.data, solution, solution.length);
    TriangularSolver_DDRM.solveTranL(lower.data, solution, solution.length);
    return solution;
  }
}
