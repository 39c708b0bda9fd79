package io.isodrl.assess.balance;

import io.isodrl.assess.data.Crew;
import io.isodrl.assess.data.Vectors;
import io.isodrl.assess.learn.ConjugateGradients;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The matrix Φ of every term's functions at the source's rows, and the ridge regressions on it.
 * Immutable.
 *
 * <p>Systems in ΦᵀΦ + λI are solved by conjugate gradients. With few columns ΦᵀΦ is worked out
 * once, and a step then costs nothing for each row. With many features or categories it would be
 * too large, and each step visits every cell twice.
 */
final class SourceMatrix {
  /** The imbalance that is left is a ten-thousandth of what there was. */
  private static final ConjugateGradients SOLVER = new ConjugateGradients(1e-8, 400);

  /** ΦᵀΦ is held up to this many columns, which take 32 MB. */
  private static final int MAX_HELD = 2000;

  /** Nor is it held if it has this many times more entries than Φ has cells. */
  private static final int ENTRIES_A_CELL = 4;

  private final List<Block> blocks;
  private final int rows;
  private final double ridge;

  /** Where each block's columns start, and then their number. */
  private final int[] starts;

  private final double[] squares;

  /** ΦᵀΦ, or no rows if it is not held. */
  private final double[][] gram;

  SourceMatrix(List<Block> blocks, double ridge, Crew crew) {
    this.blocks = blocks;
    this.ridge = ridge;
    rows = blocks.get(0).lefts.length;
    starts = new int[blocks.size() + 1];
    for (int b = 0; b < blocks.size(); b++) {
      starts[b + 1] = starts[b] + blocks.get(b).width;
    }
    int width = starts[blocks.size()];
    squares = new double[width];
    IntStream.range(0, blocks.size()).forEach(b -> blocks.get(b).addSquares(starts[b], squares));
    boolean isHeld =
        width <= MAX_HELD && (long) width * width <= (long) ENTRIES_A_CELL * rows * blocks.size();
    gram = isHeld ? gram(crew) : new double[0][];
  }

  private double[][] gram(Crew crew) {
    double[][] products = new double[squares.length][squares.length];
    List<List<double[]>> parts =
        crew.map(
            blocks.size(),
            a ->
                blocks.subList(a, blocks.size()).stream()
                    .map(blocks.get(a)::crossProducts)
                    .toList());
    for (int a = 0; a < blocks.size(); a++) {
      for (int b = a; b < blocks.size(); b++) {
        double[] part = parts.get(a).get(b - a);
        int width = blocks.get(b).width;
        for (int at = 0; at < part.length; at++) {
          products[starts[a] + at / width][starts[b] + at % width] = part[at];
          products[starts[b] + at % width][starts[a] + at / width] = part[at];
        }
      }
    }
    return products;
  }

  int start(int block) {
    return starts[block];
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
    double[] sums = new double[rows];
    for (int b = 0; b < blocks.size(); b++) {
      blocks.get(b).addTimes(coefficients, starts[b], sums);
    }
    return sums;
  }

  /** Returns Φᵀv. */
  double[] transposeTimes(double[] values) {
    double[] sums = new double[squares.length];
    for (int b = 0; b < blocks.size(); b++) {
      blocks.get(b).addTransposeTimes(values, starts[b], sums);
    }
    return sums;
  }

  /** Returns (ΦᵀΦ + λI)⁻¹b. */
  double[] solve(double[] right) {
    return SOLVER.solve(
        x -> Vectors.plus(gramTimes(x), ridge, x),
        Arrays.stream(squares).map(square -> square + ridge).toArray(),
        right);
  }

  private double[] gramTimes(double[] x) {
    return gram.length == 0
        ? transposeTimes(times(x))
        : Vectors.of(gram.length, j -> Vectors.dot(gram[j], x));
  }
}
