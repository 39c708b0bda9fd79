/**
 * The engine behind the backends {@code native} and {@code java}. It exports nothing: use it
 * through {@link io.isodrl.solver.Solvers}.
 *
 * @provides io.isodrl.solver.Backend
 */
module io.isodrl.engine {
  requires io.isodrl.solver;
  requires static org.jspecify;

  provides io.isodrl.solver.Backend with
      io.isodrl.engine.NativeBackend,
      io.isodrl.engine.JavaBackend;
}
