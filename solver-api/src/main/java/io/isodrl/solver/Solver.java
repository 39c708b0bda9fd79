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
   * Returns the worst case for a projection, which may come from any backend. The built-in engine
   * takes time in proportion to the number of levels, so a sweep over sets is cheap.
   *
   * @throws SolverException if this backend cannot solve the problem to its tolerance
   */
  WorstCase worstCase(Projection projection, UncertaintySet set);

  /**
   * Returns the worst case over the shifts in {@code set} that never decrease along {@code order}.
   *
   * @throws IllegalArgumentException if the order was made for another number of points
   * @throws SolverException if this backend cannot solve the problem to its tolerance
   */
  default WorstCase worstCase(Sample sample, Order order, UncertaintySet set) {
    return worstCase(project(sample, order), set);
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
   * Returns a solver that may hand parts of a large problem to {@code executor}. The calling thread
   * works too, so a busy or refusing executor only costs speed. The results have the same bits as
   * without it. A backend that cannot use threads returns itself.
   */
  default Solver withExecutor(Executor executor) {
    return this;
  }
}
