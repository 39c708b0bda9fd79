package io.isodrl.assess.learn;

import java.util.Arrays;
import java.util.List;

/** Trees whose values add up. It holds none of the rows that it was grown on. Immutable. */
public final class Forest {
  private final Tree[] trees;

  Forest(List<Tree> trees) {
    this.trees = trees.toArray(Tree[]::new);
  }

  /** Returns the trees' sum at some rows, whose bins must be those that they were grown on. */
  public double[] predict(Features features, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> predict(features.rows[row])).toArray();
  }

  private double predict(byte[] row) {
    double sum = 0;
    for (Tree tree : trees) {
      sum += tree.predict(row);
    }
    return sum;
  }

  /** Returns each column's part in the weighted sum of the predictions at some rows. */
  double[] credits(Features features, int[] rows, double[] weights) {
    double[] credits = new double[features.columns.size()];
    for (Tree tree : trees) {
      for (int k = 0; k < rows.length; k++) {
        tree.attribute(features.rows[rows[k]], weights[k], credits);
      }
    }
    return credits;
  }
}
