package io.isodrl.assess.learn;

/** A decision tree over binned rows. Node 0 is the root, and siblings stand side by side. */
final class Tree {
  static final int WORDS = Bins.MAX_BINS / Long.SIZE;

  /** Each node's left child, or 0 for a leaf. Children come after their parent. */
  private final int[] lefts;

  private final int[] columns;

  /** For each node that splits, a bit for each bin: whether its rows go right. */
  private final long[][] turns;

  /** What the tree would add if it ended at each node. */
  private final double[] values;

  private int nodes = 1;

  Tree(int leaves) {
    lefts = new int[2 * leaves];
    columns = new int[2 * leaves];
    turns = new long[2 * leaves][];
    values = new double[2 * leaves];
  }

  /** Gives a leaf two children, and returns the left one. */
  int split(int node, int column, long[] goesRight) {
    lefts[node] = nodes;
    columns[node] = column;
    turns[node] = goesRight;
    nodes += 2;
    return lefts[node];
  }

  void setValue(int node, double value) {
    values[node] = value;
  }

  /**
   * Sends all the rows down together, which unlike one row's walk has no branch to mispredict.
   * Returns for each node where its rows start among the members, and where they end.
   */
  private int[][] route(BinnedRows rows, int[] members, int[] scratch) {
    BinnedRows.number(members);
    int[] from = new int[nodes];
    int[] to = new int[nodes];
    to[0] = rows.size;
    for (int node = 0; node < nodes; node++) {
      int left = lefts[node];
      if (left != 0) {
        from[left] = from[node];
        to[left] =
            rows.partition(members, from[node], to[node], columns[node], turns[node], scratch);
        from[left + 1] = to[left];
        to[left + 1] = to[node];
      }
    }
    return new int[][] {from, to};
  }

  /** Adds the tree's value to each row's sum. The last two arrays, as long, are overwritten. */
  void addTo(double[] sums, BinnedRows rows, int[] members, int[] scratch) {
    int[][] places = route(rows, members, scratch);
    for (int node = 0; node < nodes; node++) {
      if (lefts[node] == 0) {
        add(values[node], members, places[0][node], places[1][node], sums);
      }
    }
  }

  /** Adds a value to the sums of the members from one place to another. */
  static void add(double value, int[] members, int from, int to, double[] sums) {
    for (int k = from; k < to; k++) {
      sums[members[k]] += value;
    }
  }

  /** Credits each step on a row's way down, times its weight, to the column that decided it. */
  void attribute(BinnedRows rows, double[] weights, double[] credits) {
    int[] members = new int[rows.size];
    int[][] places = route(rows, members, new int[rows.size]);
    double[] masses = new double[nodes];
    for (int node = nodes - 1; node >= 0; node--) {
      int left = lefts[node];
      if (left == 0) {
        masses[node] = total(weights, members, places[0][node], places[1][node]);
      } else {
        masses[node] = masses[left] + masses[left + 1];
        credits[columns[node]] +=
            masses[left] * (values[left] - values[node])
                + masses[left + 1] * (values[left + 1] - values[node]);
      }
    }
  }

  private static double total(double[] weights, int[] members, int from, int to) {
    double total = 0;
    for (int k = from; k < to; k++) {
      total += weights[members[k]];
    }
    return total;
  }
}
