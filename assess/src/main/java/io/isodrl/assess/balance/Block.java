package io.isodrl.assess.balance;

/**
 * The values of one {@link Term}'s functions at the rows of a table: some columns of the matrix Φ.
 * Row i has 1 − shares[i] in column lefts[i], shares[i] in the next, and 0 elsewhere.
 */
final class Block {
  final int width;
  final int[] lefts;
  final float[] shares;

  Block(int width, int rows) {
    this.width = width;
    lefts = new int[rows];
    shares = new float[rows];
  }

  /** Adds Φx to {@code sums}, where this block's coefficients begin at {@code start}. */
  void addTimes(double[] coefficients, int start, double[] sums) {
    for (int row = 0; row < lefts.length; row++) {
      int at = start + lefts[row];
      sums[row] += coefficients[at] + shares[row] * (coefficients[at + 1] - coefficients[at]);
    }
  }

  /** Adds Φᵀv to {@code sums}, from {@code start} on. */
  void addTransposeTimes(double[] values, int start, double[] sums) {
    for (int row = 0; row < lefts.length; row++) {
      double right = values[row] * shares[row];
      sums[start + lefts[row]] += values[row] - right;
      sums[start + lefts[row] + 1] += right;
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
  double[] crossProducts(Block other) {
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
