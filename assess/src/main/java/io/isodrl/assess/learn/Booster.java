package io.isodrl.assess.learn;

import io.isodrl.assess.data.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gradient-boosted trees on some rows, which can be grown further at any time. Not shared. */
public final class Booster {
  /**
   * The limits of each tree.
   *
   * @param leaves the most leaves
   * @param depth the most splits on the way to a leaf
   * @param minRows the fewest rows in a leaf
   * @param rate the share of its Newton step that a leaf takes
   */
  public record Shape(int leaves, int depth, int minRows, double rate) {}

  private final Features features;
  private final Objective objective;
  private final TreeGrower grower;
  private final double[] responses;
  private final double[] fitted;
  private final List<Tree> trees = new ArrayList<>();

  /**
   * Starts with no tree.
   *
   * @param training the rows to learn from
   * @param responses one for each of those rows, of about unit size
   * @param start the value that the trees add to
   */
  public Booster(
      Features features,
      int[] training,
      double[] responses,
      double start,
      Objective objective,
      Shape shape) {
    this.features = features;
    this.objective = objective;
    this.responses = responses;
    grower = new TreeGrower(features, training, shape);
    fitted = new double[training.length];
    Arrays.fill(fitted, start);
  }

  public void grow(int more) {
    for (int round = 0; round < more; round++) {
      Crew.checkInterrupt();
      differentiate();
      trees.add(grower.grow(fitted));
    }
    grower.rest();
  }

  private void differentiate() {
    for (int k = 0; k < fitted.length; k++) {
      double mean = objective.mean(fitted[k]);
      grower.gradients[k] = mean - responses[k];
      grower.curvatures[k] = objective.curvature(mean);
    }
  }

  /** Returns what the trees numbered {@code from} up to {@code to} add at each of some rows. */
  public double[] predict(int[] rows, int from, int to) {
    Tree[] chosen = trees.subList(from, to).toArray(Tree[]::new);
    return Arrays.stream(rows).mapToDouble(row -> predict(chosen, features.rows[row])).toArray();
  }

  private static double predict(Tree[] trees, byte[] row) {
    double sum = 0;
    for (Tree tree : trees) {
      sum += tree.predict(row);
    }
    return sum;
  }

  /** Returns each column's part in the weighted sum, over some rows, of the first trees. */
  double[] credits(int[] rows, double[] weights, int count) {
    double[] credits = new double[features.columns.size()];
    for (Tree tree : trees.subList(0, count)) {
      for (int k = 0; k < rows.length; k++) {
        tree.attribute(features.rows[rows[k]], weights[k], credits);
      }
    }
    return credits;
  }
}
