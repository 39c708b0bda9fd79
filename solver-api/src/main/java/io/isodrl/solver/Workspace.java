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
   * Projects the loaded risks onto an order, which may be {@link Order#none()}.
   *
   * @throws IllegalArgumentException if the order was made for another number of points
   */
  Workspace project(Order order);

  /**
   * Projects the loaded risks onto {@code Order.byScore(scores)} without making that object.
   *
   * @throws IllegalArgumentException if {@code scores} has the wrong length or holds NaN
   */
  Workspace projectByScore(double[] scores);

  /**
   * Writes the fitted values of the last projection into {@code values}.
   *
   * @throws IllegalArgumentException if it has the wrong length or is one of the borrowed arrays
   */
  void values(double[] values);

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
}
