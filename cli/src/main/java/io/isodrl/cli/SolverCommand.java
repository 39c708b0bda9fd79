package io.isodrl.cli;

import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that needs a backend. */
abstract class SolverCommand extends TerminalCommand {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "The solver to use; the default is the fastest that loads.")
  @Nullable String backend;

  final Solver solver() {
    return backend == null ? Solvers.fastest() : Solvers.named(backend);
  }
}
