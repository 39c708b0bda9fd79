package io.isodrl.assess.balance;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.learn.ConjugateGradients;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The matrix Φ of every term's functions at the source's rows, and the ridge regressions on it.
 * Immutable.
 *
 * <p>Systems in ΦᵀΦ + λI are solved by conjugate gradients. With few columns ΦᵀΦ is worked out
 * once, and a step then costs nothing for each row. With many features or categories it would be
 * too large, and each step visits every cell twice.
 *
 * @param starts where each block's columns start, and then their number
 * @param gram ΦᵀΦ, or no rows if it is not held
 */
record SourceMatrix(
    List<Block> blocks,
    int rows,
    double ridge,
    int[] starts,
    double[] squares,
    double[][] gram,
    UnaryOperator<double[]> roughInverse) {
  /** The imbalance that is left is a ten-thousandth of what there was. */
  private static final ConjugateGradients SOLVER = new ConjugateGradients(1e-8, 400);

  /** ΦᵀΦ is held up to this many columns, which take 32 MB. */
  private static final int MAX_HELD = 2000;

  /** Up to this many it is factored too, which takes as long as a hundred steps and leaves one. */
  private static final int MAX_FACTORED = 600;

  /** Nor is it held if it has this many times more entries than Φ has cells. */
  private static final int ENTRIES_A_CELL = 4;

  /** So many rows of Φ are still in the cache when a step visits them the second time. */
  private static final int TILE = 2048;

  /** A step is shared out in parts whose number follows from the rows, and not from the threads. */
  private static final int ROWS_A_PART = 20_000;

  private static final int MAX_PARTS = 8;

  static SourceMatrix of(List<Block> blocks, double ridge, Phase phase) {
    int rows = blocks.get(0).lefts().length;
    int[] starts = Block.starts(blocks);
    int width = starts[blocks.size()];
    double[] squares = new double[width];
    IntStream.range(0, blocks.size()).forEach(b -> blocks.get(b).addSquares(starts[b], squares));
    boolean isHeld =
        width <= MAX_HELD && (long) width * width <= (long) ENTRIES_A_CELL * rows * blocks.size();
    double[][] gram = isHeld ? Block.gram(blocks, phase) : new double[0][];
    double[] diagonal = Arrays.stream(squares).map(square -> square + ridge).toArray();
    UnaryOperator<double[]> roughInverse =
        !isHeld
            ? Preconditioner.of(blocks, starts, diagonal, phase)
            : width <= MAX_FACTORED
                ? new Cholesky(gram, diagonal)::solve
                : ConjugateGradients.inverseOf(diagonal);
    return new SourceMatrix(blocks, rows, ridge, starts, squares, gram, roughInverse);
  }

  /** Returns whether a column is other than 0 at some source row. */
  boolean has(int column) {
    return squares[column] > 0;
  }

  int columnsInUse() {
    return (int) IntStream.range(0, squares.length).filter(this::has).count();
  }

  /** Returns Φx. */
  double[] times(double[] coefficients) {
    return times(coefficients, 0, rows);
  }

  private double[] times(double[] coefficients, int from, int to) {
    double[] sums = new double[to - from];
    for (int b = 0; b < blocks.size(); b++) {
      blocks.get(b).addTimes(coefficients, starts[b], sums, from);
    }
    return sums;
  }

  /** Returns Φᵀv. */
  double[] transposeTimes(double[] values) {
    double[] sums = new double[squares.length];
    addTransposeTimes(values, 0, sums);
    return sums;
  }

  private void addTransposeTimes(double[] values, int firstRow, double[] sums) {
    for (int b = 0; b < blocks.size(); b++) {
      blocks.get(b).addTransposeTimes(values, firstRow, sums, starts[b]);
    }
  }

  /** Returns (ΦᵀΦ + λI)⁻¹b. */
  double[] solve(double[] right, Phase phase) {
    return SOLVER.solve(
        x -> Vectors.plus(gramTimes(x, phase.quiet()), ridge, x), roughInverse, right);
  }

  private double[] gramTimes(double[] x, Phase phase) {
    if (gram.length > 0) {
      return Vectors.of(gram.length, j -> Vectors.dot(gram[j], x));
    }
    int parts = Math.max(1, Math.min(MAX_PARTS, rows / ROWS_A_PART));
    return phase.map(parts, part -> partOfGramTimes(x, part, parts)).stream()
        .reduce((sums, more) -> Vectors.plus(sums, 1, more))
        .orElseThrow();
  }

  /** The parts take the tiles in turn. */
  private double[] partOfGramTimes(double[] x, int part, int parts) {
    double[] sums = new double[squares.length];
    for (int from = part * TILE; from < rows; from += parts * TILE) {
      addTransposeTimes(times(x, from, Math.min(rows, from + TILE)), from, sums);
    }
    return sums;
  }
}
