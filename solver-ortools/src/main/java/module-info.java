/**
 * The backends {@code ortools} and {@code ortools-lp}. It exports nothing: use it through {@link
 * io.isodrl.solver.Solvers}.
 *
 * @provides io.isodrl.solver.Backend
 */
@SuppressWarnings("requires-automatic")
module io.isodrl.ortools {
  requires ortools.java;
  requires com.google.protobuf;
  requires io.isodrl.engine;
  requires io.isodrl.solver;
  requires static org.jspecify;

  provides io.isodrl.solver.Backend with
      io.isodrl.ortools.QpBackend,
      io.isodrl.ortools.LpBackend;
}
