package io.isodrl.cli.command;

import io.isodrl.solver.Backend;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Solvers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that needs a backend. */
public abstract class SolverCommand extends TerminalCommand {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "The solver to use; the default is the fastest that loads.")
  @Nullable String backend;

  @Option(
      names = "--backend-jar",
      paramLabel = "JAR",
      description = "Add the backends in this jar. Repeat it for each library that they need.")
  List<Path> jars = new ArrayList<>();

  private @Nullable List<Backend> backends;
  private @Nullable Solver solver;

  /** Returns ours, and then those of the user's jars. */
  protected final List<Backend> backends() {
    if (backends == null) {
      List<Backend> all = new ArrayList<>(Solvers.backends());
      if (!jars.isEmpty()) {
        all.addAll(BackendJars.load(jars, all));
      }
      backends = all;
    }
    return backends;
  }

  protected final Backend backend(String name) {
    List<String> names = backends().stream().map(Backend::name).toList();
    if (!names.contains(name)) {
      throw new BadInput("backend is \"" + name + "\"; choose one of " + names);
    }
    return backends().get(names.indexOf(name));
  }

  protected final boolean isFromJar(String name) {
    return backend(name) instanceof BackendJars.FromJar;
  }

  public final Solver solver() {
    if (solver == null) {
      solver = backend == null ? fastest() : backend(backend).load();
    }
    return solver;
  }

  /** Returns the backend of {@link #solver}, and notes nothing: for commands that list them all. */
  protected final Backend chosen() {
    return backend(backend == null ? Solvers.fastest().name() : backend);
  }

  private Solver fastest() {
    Solver fastest = Solvers.fastest();
    if (!jars.isEmpty()) {
      String last = backends().get(backends().size() - 1).name();
      terminal()
          .note(
              "this runs on "
                  + fastest.name()
                  + ". For the jar's backend, pass "
                  + ShellWords.option("--backend", last));
    }
    if (!fastest.name().equals("native")) {
      try {
        backend("native").load();
      } catch (SolverException unavailable) {
        // That a build has no kernels is no news, and every command would repeat it.
        if (!String.valueOf(unavailable.getMessage()).contains("this build has no")) {
          terminal().note("this runs on " + fastest.name() + ", since " + unavailable.getMessage());
        }
      }
    }
    return fastest;
  }
}
