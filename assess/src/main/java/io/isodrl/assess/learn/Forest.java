package io.isodrl.assess.learn;

import io.isodrl.assess.data.Phase;
import java.util.List;

/** Trees whose values add up. It holds none of the rows that it was grown on. Immutable. */
public record Forest(List<Tree> trees) {
  /** Returns the trees' sum at some rows, whose bins must be those that they were grown on. */
  public double[] predict(Features features, int[] rows) {
    return predict(features, rows, Phase.SERIAL);
  }

  double[] predict(Features features, int[] rows, Phase phase) {
    return Tiles.map(rows, tile -> predict(new BinnedRows(features, tile)), phase);
  }

  double[] predict(BinnedRows rows) {
    double[] sums = new double[rows.size];
    int[] members = new int[rows.size];
    int[] scratch = new int[rows.size];
    for (Tree tree : trees) {
      tree.addTo(sums, rows, members, scratch);
    }
    return sums;
  }

  /** Returns each column's part in the weighted sum of the predictions at some rows. */
  double[] credits(Features features, int[] rows, double[] weights) {
    double[] credits = new double[features.columns().size()];
    BinnedRows binned = new BinnedRows(features, rows);
    for (Tree tree : trees) {
      tree.attribute(binned, weights, credits);
    }
    return credits;
  }
}
