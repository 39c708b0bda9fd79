package io.isodrl.cli;

import static java.util.Objects.requireNonNull;

import io.isodrl.cli.terminal.Terminal;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every command has: a terminal and a backend. */
abstract class SolverCommand implements Runnable {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "The solver to use; the default is the fastest that loads.")
  @Nullable String backend;

  private @Nullable Terminal terminal;

  final SolverCommand attachTo(Terminal terminal) {
    this.terminal = terminal;
    return this;
  }

  final Terminal terminal() {
    return requireNonNull(terminal);
  }

  final PrintWriter out() {
    return terminal().out();
  }

  final Solver solver() {
    return backend == null ? Solvers.fastest() : Solvers.named(backend);
  }
}
