package io.isodrl.solver;

/**
 * The last rows of a stream, in the order of their scores, for one thread. A bound is exact: up to
 * rounding, it is what {@link Solver#worstCase} gives for those rows. Get one from {@link
 * Solver#newWindow}.
 *
 * <pre>{@code
 * window.add(loss, score);
 * double bound = window.worstCaseRisk(set);
 * }</pre>
 *
 * <p>On the built-in engine, adding and removing take O(1), and a bound does only the work that the
 * changes since the last one call for. A window allocates nothing once it has grown to its rows and
 * their levels. A call that is refused or interrupted leaves the rows as they were.
 *
 * @since 0.4.0
 */
public interface Window {
  /**
   * Adds a row of mass 1. If the window is full, its oldest row leaves.
   *
   * @throws IllegalArgumentException if the risk is not finite, or the score is NaN
   */
  default void add(double risk, double score) {
    add(risk, score, 1);
  }

  /**
   * Adds a row with a mass. One of mass zero takes up a place, and adds no risk.
   *
   * @throws IllegalArgumentException also if the mass is negative or not finite
   */
  void add(double risk, double score, double mass);

  /**
   * Removes the oldest rows, as a window by time must.
   *
   * @throws IllegalArgumentException unless {@code count} is from 0 to {@link #size}
   */
  void removeOldest(int count);

  /** Returns the number of rows. */
  int size();

  /**
   * Returns the {@link WorstCase#risk()} of the rows. With {@code UncertaintySet.gamma(1)} that is
   * their mean risk.
   *
   * @throws IllegalStateException if no row has a positive mass
   * @throws SolverException if the backend cannot solve the problem to its tolerance
   */
  double worstCaseRisk(UncertaintySet set);
}
