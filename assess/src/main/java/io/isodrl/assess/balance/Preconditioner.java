package io.isodrl.assess.balance;

import io.isodrl.assess.data.Phase;
import io.isodrl.assess.data.Vectors;
import io.isodrl.assess.learn.ConjugateGradients;
import io.isodrl.table.shared.Sorting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A rough inverse of ΦᵀΦ + λI, for a Φ that is too wide to hold ΦᵀΦ. Immutable.
 *
 * <p>Conjugate gradients are slow where columns are nearly collinear, as the hats of correlated
 * numbers are. Those blocks are narrow, so their part of the matrix is inverted exactly. The wide
 * blocks are of categories, and are near enough to their diagonal.
 */
final class Preconditioner {
  private static final int MAX_INVERTED = 1000;

  /** Inverting may take this many products for each cell of Φ, which is some tens of steps. */
  private static final int PRODUCTS_A_CELL = 300;

  private final double[] diagonal;

  /** The columns of the narrow blocks, and the inverse of their part of the matrix. */
  private final int[] columns;

  private final double[][] inverse;

  /** Takes where each block's columns start, and the diagonal of ΦᵀΦ + λI. */
  Preconditioner(List<Block> blocks, int[] starts, double[] diagonal, Phase phase) {
    this.diagonal = diagonal;
    List<Integer> narrow = narrowest(blocks);
    columns =
        narrow.stream().flatMapToInt(b -> IntStream.range(starts[b], starts[b + 1])).toArray();
    inverse = Block.gram(narrow.stream().map(blocks::get).toList(), phase);
    if (columns.length > 0) {
      invert();
    }
  }

  private static List<Integer> narrowest(List<Block> blocks) {
    double cells = (double) blocks.size() * blocks.get(0).lefts.length;
    double room = Math.min(MAX_INVERTED, Math.cbrt(PRODUCTS_A_CELL * cells));
    List<Integer> narrow = new ArrayList<>();
    Comparator<Integer> byWidth = Comparator.comparingInt(b -> blocks.get(b).width);
    for (int b : IntStream.range(0, blocks.size()).boxed().sorted(byWidth).toList()) {
      room -= blocks.get(b).width;
      if (room >= 0) {
        narrow.add(b);
      }
    }
    return narrow;
  }

  private void invert() {
    DMatrixRMaj matrix = new DMatrixRMaj(inverse);
    for (int j = 0; j < columns.length; j++) {
      matrix.set(j, j, diagonal[columns[j]]);
    }
    if (!CommonOps_DDRM.invertSPD(matrix, matrix)) {
      throw new IllegalStateException("the ridge left the balancing matrix singular");
    }
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(matrix.data, j * columns.length, inverse[j], 0, columns.length);
    }
  }

  double[] times(double[] values) {
    double[] result = ConjugateGradients.inverseOf(diagonal).apply(values);
    double[] narrow = Sorting.pick(values, columns);
    for (int j = 0; j < columns.length; j++) {
      result[columns[j]] = Vectors.dot(inverse[j], narrow);
    }
    return result;
  }
}
