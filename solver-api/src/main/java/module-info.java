/**
 * Problems, results and the solver interface. Backends live in other modules.
 *
 * @uses io.isodrl.solver.Backend
 */
@SuppressWarnings("module") // The modules that are named here are built later.
module io.isodrl.solver {
  requires static org.jspecify;

  exports io.isodrl.solver;
  exports io.isodrl.lanes to
      io.isodrl.engine;
  exports io.isodrl.jars to
      io.isodrl.engine,
      io.isodrl.ortools,
      io.isodrl.table,
      io.isodrl.files;
  exports io.isodrl.samples to
      io.isodrl.engine,
      io.isodrl.assess;
  exports io.isodrl.threads to
      io.isodrl.engine,
      io.isodrl.table,
      io.isodrl.assess,
      io.isodrl.stress,
      io.isodrl.files;

  uses io.isodrl.solver.Backend;
}
