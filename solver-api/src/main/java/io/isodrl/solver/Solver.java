package io.isodrl.solver;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;

/**
 * Projects risks onto an order and finds worst cases. Get one from {@link Solvers}.
 *
 * <p>A solver is immutable and safe to share. It prints nothing and starts no thread. If the
 * calling thread is interrupted, a long solve ends with a {@link CancellationException} and leaves
 * the interrupt flag set.
 */
public interface Solver {
  /** Returns the name under which {@link Solvers#named} finds this backend. */
  String name();

  /** Returns one line on how this solver works here, such as its instruction set or its limits. */
  default String description() {
    return name();
  }

  /**
   * Returns the isotonic regression of a sample's risks.
   *
   * @throws IllegalArgumentException if the order was made for another number of points
   * @throws SolverException if this backend cannot solve the problem to its tolerance
   */
  Projection project(Sample sample, Order order);

  /**
   * Returns the same projection, but may leave its work until an answer needs it, and then keeps
   * what it has found. That suits a sweep over {@linkplain UncertaintySet#bounds bounds}, Γ or CVaR
   * on a partial order, where the built-in engine finds only the one level at which the weights
   * step. Such a worst case can differ from that of {@link #project} in its last bits, but does not
   * depend on what was asked before.
   *
   * <p>Any later call on the result may be slow, or throw as {@link #project} does. It holds the
   * solver's scratch memory until all of its levels have been found.
   *
   * @throws IllegalArgumentException if the order was made for another number of points
   * @since 0.4.0
   */
  default Projection projectLazily(Sample sample, Order order) {
    return project(sample, order);
  }

  /**
   * Returns the worst case for a projection, which may come from any backend. The built-in engine
   * takes time in proportion to the number of levels, so a sweep over sets is cheap.
   *
   * @throws SolverException if this backend cannot solve the problem to its tolerance
   */
  WorstCase worstCase(Projection projection, UncertaintySet set);

  /**
   * Returns the worst case over the shifts in {@code set} that never decrease along {@code order}.
   * It projects {@linkplain #projectLazily lazily}.
   *
   * @throws IllegalArgumentException if the order was made for another number of points
   * @throws SolverException if this backend cannot solve the problem to its tolerance
   */
  default WorstCase worstCase(Sample sample, Order order, UncertaintySet set) {
    return worstCase(projectLazily(sample, order), set);
  }

  /** Does the work that depends on the order alone, for use with many samples. */
  default PreparedOrder prepare(Order order) {
    return sample -> project(sample, order);
  }

  /** Returns a new workspace, for a loop that must not allocate. */
  default Workspace newWorkspace() {
    return new AllocatingWorkspace(this);
  }

  /**
   * Returns an empty window on the last {@code capacity} rows of a stream, for a shift that favours
   * higher scores. Its memory grows with the rows that it holds, and not with its capacity.
   *
   * @throws IllegalArgumentException if {@code capacity} is not positive
   * @since 0.4.0
   */
  default Window newWindow(int capacity) {
    return newWindow(capacity, false);
  }

  /**
   * As {@link #newWindow(int)}, for a shift that favours lower scores if {@code descending}.
   *
   * @throws IllegalArgumentException if {@code capacity} is not positive
   * @since 0.4.0
   */
  default Window newWindow(int capacity, boolean descending) {
    return new AllocatingWindow(this, capacity, descending);
  }

  /**
   * Returns a solver that may hand parts of a large problem to {@code executor}. The calling thread
   * works too, so a busy or refusing executor only costs speed. The results have the same bits as
   * without it. A backend that cannot use threads returns itself.
   */
  default Solver withExecutor(Executor executor) {
    return this;
  }
}
