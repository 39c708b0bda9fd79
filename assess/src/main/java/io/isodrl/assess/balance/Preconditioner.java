package io.isodrl.assess.balance;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.learn.ConjugateGradients;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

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

  private Preconditioner() {}

  /** Takes where each block's columns start, and the diagonal of ΦᵀΦ + λI. */
  static UnaryOperator<double[]> of(
      List<Block> blocks, int[] starts, double[] diagonal, Phase phase) {
    List<Integer> narrow = narrowest(blocks);
    int[] columns =
        narrow.stream().flatMapToInt(b -> IntStream.range(starts[b], starts[b + 1])).toArray();
    double[][] gram = Block.gram(narrow.stream().map(blocks::get).toList(), phase);
    Cholesky ofNarrow = new Cholesky(gram, Sorting.pick(diagonal, columns));
    return values -> {
      double[] result = ConjugateGradients.inverseOf(diagonal).apply(values);
      double[] exact = ofNarrow.solve(Sorting.pick(values, columns));
      IntStream.range(0, columns.length).forEach(j -> result[columns[j]] = exact[j]);
      return result;
    };
  }

  private static List<Integer> narrowest(List<Block> blocks) {
    double cells = (double) blocks.size() * blocks.get(0).lefts().length;
    double room = Math.min(MAX_INVERTED, Math.cbrt(PRODUCTS_A_CELL * cells));
    List<Integer> narrow = new ArrayList<>();
    Comparator<Integer> byWidth = Comparator.comparingInt(b -> blocks.get(b).width());
    for (int b : IntStream.range(0, blocks.size()).boxed().sorted(byWidth).toList()) {
      room -= blocks.get(b).width();
      if (room >= 0) {
        narrow.add(b);
      }
    }
    return narrow;
  }
}
