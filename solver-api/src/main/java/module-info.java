/**
 * Problems, results and the solver interface. Backends live in other modules.
 *
 * @uses io.isodrl.solver.Backend
 */
module io.isodrl.solver {
  requires static org.jspecify;

  exports io.isodrl.solver;

  uses io.isodrl.solver.Backend;
}
