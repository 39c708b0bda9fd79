package io.isodrl.solver;

/**
 * Reusable memory for one thread that solves many problems: load risks, project, then ask.
 *
 * <pre>{@code
 * double bound = workspace.load(losses).projectByScore(ratios).worstCaseRisk(set);
 * }</pre>
 *
 * <p>On the built-in engine, total orders allocate nothing once the workspace has grown to the
 * problem's size. Arrays are borrowed until the next {@code load}, so they may be refilled between
 * problems. A call that comes before the step it depends on, or after that step has failed, is an
 * {@code IllegalStateException}.
 *
 * <p>For buffers that are longer than the problem, each method that takes an array also takes a
 * range of one, from {@code from} up to but not including {@code to}. The ranges of one problem
 * have the same length, and may lie anywhere. Nothing outside them is read or written.
 */
public interface Workspace {
  /**
   * Starts a problem with equal masses.
   *
   * @throws IllegalArgumentException as {@link Sample#of(double[])}
   */
  Workspace load(double[] risks);

  /**
   * Starts a problem with the given masses.
   *
   * @throws IllegalArgumentException as {@link Sample#of(double[], double[])}
   */
  Workspace load(double[] risks, double[] masses);

  /**
   * Starts a problem with equal masses from a range of an array.
   *
   * @throws IllegalArgumentException also if the range is empty, or not within the array
   */
  default Workspace load(double[] risks, int from, int to) {
    return load(ArrayRanges.risks(risks, from, to));
  }

  /**
   * Starts a problem from the same range of two arrays.
   *
   * @throws IllegalArgumentException also if the range is empty, or not within both arrays
   */
  default Workspace load(double[] risks, double[] masses, int from, int to) {
    return load(ArrayRanges.risks(risks, from, to), ArrayRanges.masses(masses, from, to));
  }

  /**
   * Projects the loaded risks onto an order, which may be {@link Order#none()}. It does so
   * {@linkplain Solver#projectLazily lazily}.
   *
   * @throws IllegalArgumentException if the order was made for another number of points
   */
  Workspace project(Order order);

  /**
   * Projects the loaded risks onto an order that any solver has prepared.
   *
   * @throws IllegalArgumentException if the order was made for another number of points
   * @throws UnsupportedOperationException if a backend has a workspace of its own that lacks this
   * @since 0.4.0
   */
  default Workspace project(PreparedOrder order) {
    throw new UnsupportedOperationException(
        "this backend's workspace takes no prepared order; pass it the order itself");
  }

  /**
   * Projects the loaded risks onto {@code Order.byScore(scores)} without making that object.
   *
   * @throws IllegalArgumentException if {@code scores} has the wrong length or holds NaN
   */
  Workspace projectByScore(double[] scores);

  /**
   * Projects the loaded risks onto the order of a range of scores.
   *
   * @throws IllegalArgumentException also if the range is not within the array
   */
  default Workspace projectByScore(double[] scores, int from, int to) {
    return projectByScore(ArrayRanges.scores(scores, from, to));
  }

  /**
   * Writes the fitted values of the last projection into {@code values}.
   *
   * @throws IllegalArgumentException if it has the wrong length or is one of the borrowed arrays
   */
  void values(double[] values);

  /**
   * Writes the fitted values into a range of {@code values}.
   *
   * @throws IllegalArgumentException if the range has the wrong length, is not within the array, or
   *     would overwrite input that is still borrowed
   */
  default void values(double[] values, int from, int to) {
    ArrayRanges.fill("values", values, from, to, this::values);
  }

  /** Solves for the last projection and returns its {@link WorstCase#risk()}. */
  double worstCaseRisk(UncertaintySet set);

  /** Returns the {@link WorstCase#excessRisk()} of the last worst case. */
  double excessRisk();

  /** Returns the {@link WorstCase#dualityGap()} of the last worst case. */
  double dualityGap();

  /**
   * Writes the weights of the last worst case into {@code weights}.
   *
   * @throws IllegalArgumentException if it has the wrong length or is one of the borrowed arrays
   */
  void weights(double[] weights);

  /**
   * Writes the weights into a range of {@code weights}.
   *
   * @throws IllegalArgumentException as {@link #values(double[], int, int)}
   */
  default void weights(double[] weights, int from, int to) {
    ArrayRanges.fill("weights", weights, from, to, this::weights);
  }
}
