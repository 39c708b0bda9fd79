package io.isodrl.assess.balance;

import io.isodrl.assess.data.Phase;
import java.util.List;

/**
 * The values of one {@link Term}'s functions at the rows of a table: some columns of the matrix Φ.
 * Row i has 1 − shares[i] in column lefts[i], shares[i] in the next, and 0 elsewhere.
 */
record Block(int width, int[] lefts, float[] shares) {
  /** Returns where each block's columns start if they stand side by side, and then their number. */
  static int[] starts(List<Block> blocks) {
    int[] starts = new int[blocks.size() + 1];
    for (int b = 0; b < blocks.size(); b++) {
      starts[b + 1] = starts[b] + blocks.get(b).width();
    }
    return starts;
  }

  /** Returns ΦᵀΦ for blocks that stand side by side. */
  static double[][] gram(List<Block> blocks, Phase phase) {
    int[] starts = starts(blocks);
    double[][] products = new double[starts[blocks.size()]][starts[blocks.size()]];
    List<List<double[]>> parts =
        phase.map(
            blocks.size(),
            a ->
                blocks.subList(a, blocks.size()).stream()
                    .map(blocks.get(a)::crossProducts)
                    .toList());
    for (int a = 0; a < blocks.size(); a++) {
      for (int b = a; b < blocks.size(); b++) {
        double[] part = parts.get(a).get(b - a);
        int width = blocks.get(b).width();
        for (int at = 0; at < part.length; at++) {
          products[starts[a] + at / width][starts[b] + at % width] = part[at];
          products[starts[b] + at % width][starts[a] + at / width] = part[at];
        }
      }
    }
    return products;
  }

  /**
   * Adds Φx to {@code sums}, which stand for the rows from {@code firstRow} on. This block's
   * coefficients begin at {@code start}.
   */
  void addTimes(double[] coefficients, int start, double[] sums, int firstRow) {
    for (int k = 0; k < sums.length; k++) {
      int at = start + lefts[firstRow + k];
      sums[k] +=
          coefficients[at] + shares[firstRow + k] * (coefficients[at + 1] - coefficients[at]);
    }
  }

  /**
   * Adds Φᵀv to {@code sums}, from {@code start} on. The values stand for the rows from {@code
   * firstRow} on.
   */
  void addTransposeTimes(double[] values, int firstRow, double[] sums, int start) {
    for (int k = 0; k < values.length; k++) {
      int at = start + lefts[firstRow + k];
      double right = values[k] * shares[firstRow + k];
      sums[at] += values[k] - right;
      sums[at + 1] += right;
    }
  }

  /** Adds each column's sum of squares to {@code sums}, from {@code start} on. */
  void addSquares(int start, double[] sums) {
    for (int row = 0; row < lefts.length; row++) {
      double right = shares[row];
      sums[start + lefts[row]] += (1 - right) * (1 - right);
      sums[start + lefts[row] + 1] += right * right;
    }
  }

  /** Returns the products of this block's columns with another's, a row for each of this one's. */
  private double[] crossProducts(Block other) {
    double[] products = new double[width * other.width];
    for (int row = 0; row < lefts.length; row++) {
      int at = lefts[row] * other.width + other.lefts[row];
      double mine = shares[row];
      double theirs = other.shares[row];
      double both = mine * theirs;
      products[at] += 1 - mine - theirs + both;
      products[at + 1] += theirs - both;
      products[at + other.width] += mine - both;
      products[at + other.width + 1] += both;
    }
    return products;
  }
}
