package io.isodrl.cli.command;

import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that needs a backend. */
public abstract class SolverCommand extends TerminalCommand {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "The solver to use; the default is the fastest that loads.")
  @Nullable String backend;

  public final Solver solver() {
    return backend == null ? Solvers.fastest() : Solvers.named(backend);
  }
}
