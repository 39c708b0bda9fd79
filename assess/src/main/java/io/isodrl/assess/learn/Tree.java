package io.isodrl.assess.learn;

/** A decision tree over binned rows. Node 0 is the root, and siblings stand side by side. */
final class Tree {
  static final int WORDS = Bins.MAX_BINS / Long.SIZE;

  /** Each node's left child, or 0 for a leaf. */
  private final int[] lefts;

  private final int[] columns;

  /** For each node, a bit for each bin: whether its rows go right. */
  private final long[] turns;

  /** What the tree would add if it ended at each node. */
  private final double[] values;

  private int nodes = 1;

  Tree(int leaves) {
    lefts = new int[2 * leaves];
    columns = new int[2 * leaves];
    turns = new long[2 * leaves * WORDS];
    values = new double[2 * leaves];
  }

  /** Gives a leaf two children, and returns the left one. */
  int split(int node, int column, long[] goesRight) {
    lefts[node] = nodes;
    columns[node] = column;
    System.arraycopy(goesRight, 0, turns, node * WORDS, WORDS);
    nodes += 2;
    return lefts[node];
  }

  void setValue(int node, double value) {
    values[node] = value;
  }

  /** Returns 0 if a row goes left at a node, and 1 if it goes right. */
  int turn(int node, byte[] row) {
    int bin = Byte.toUnsignedInt(row[columns[node]]);
    return (int) (turns[node * WORDS + (bin >>> 6)] >>> bin) & 1;
  }

  double predict(byte[] row) {
    int node = 0;
    while (lefts[node] != 0) {
      node = lefts[node] + turn(node, row);
    }
    return values[node];
  }

  /** Credits each step on a row's way down, times {@code weight}, to the column that decided it. */
  void attribute(byte[] row, double weight, double[] credits) {
    for (int node = 0, child; lefts[node] != 0; node = child) {
      child = lefts[node] + turn(node, row);
      credits[columns[node]] += weight * (values[child] - values[node]);
    }
  }
}
