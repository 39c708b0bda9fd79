package io.isodrl.assess.learn;

import io.isodrl.threads.Workers;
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
    this.responses = responses;
    grower = new TreeGrower(features, training, shape, objective);
    fitted = new double[training.length];
    Arrays.fill(fitted, start);
  }

  /** Grows more trees, and returns those alone. */
  public Forest grow(int more) {
    for (int round = 0; round < more; round++) {
      Workers.checkInterrupt();
      trees.add(grower.grow(fitted, responses));
    }
    grower.rest();
    return new Forest(List.copyOf(trees.subList(trees.size() - more, trees.size())));
  }

  /** Returns all the trees so far. */
  Forest forest() {
    return new Forest(List.copyOf(trees));
  }
}
