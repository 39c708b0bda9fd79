package io.isodrl.solver;

import java.util.ServiceLoader;

/**
 * A named source of a {@link Solver}, registered as a {@link ServiceLoader} service.
 *
 * <p>Every lookup constructs every backend, so expensive work belongs in {@link #load()}.
 */
public interface Backend {
  /** Returns the name that users ask for. */
  String name();

  /**
   * Returns the solver, loading what it needs.
   *
   * @throws SolverException with the reason, if it cannot run here
   */
  Solver load();
}
