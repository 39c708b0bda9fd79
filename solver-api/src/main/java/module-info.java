/**
 * Problems, results and the solver interface. Backends live in other modules.
 *
 * @uses io.isodrl.solver.Backend
 */
@SuppressWarnings("module") // The engine is built later.
module io.isodrl.solver {
  requires static org.jspecify;

  exports io.isodrl.solver;
  exports io.isodrl.lanes to
      io.isodrl.engine;

  uses io.isodrl.solver.Backend;
}
