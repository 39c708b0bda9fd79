package io.isodrl.cli.command;

import io.isodrl.solver.Backend;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;

/** Finds the backends in a user's jars. They see each other, and the command line's libraries. */
final class BackendJars {
  private BackendJars() {}

  /** Returns at least one backend, under names that {@code known} does not have. */
  static List<Backend> load(List<Path> jars, List<Backend> known) {
    // The loader stays open, since a backend may load a class at any time.
    ClassLoader loader =
        new URLClassLoader(
            jars.stream().map(BackendJars::locate).toArray(URL[]::new),
            BackendJars.class.getClassLoader());
    List<String> names = new ArrayList<>(known.stream().map(Backend::name).toList());
    List<Backend> found = new ArrayList<>();
    try {
      for (Backend backend : ServiceLoader.load(Backend.class, loader)) {
        if (backend.getClass().getClassLoader() == loader) {
          if (names.contains(backend.name())) {
            throw new BadInput(
                backend.getClass().getName()
                    + " calls itself \""
                    + backend.name()
                    + "\", as another backend does. Give it a name of its own.");
          }
          names.add(backend.name());
          found.add(new FromJar(backend.name(), backend));
        }
      }
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw new BadInput(
          "--backend-jar: a backend could not be made ("
              + broken
              + (broken.getCause() == null ? "" : ": " + broken.getCause())
              + "). It needs a public constructor without arguments, classes for Java "
              + Runtime.version().feature()
              + " or earlier, and a --backend-jar for each library that it uses.");
    }
    if (found.isEmpty()) {
      throw new BadInput(
          "--backend-jar: no backend is in "
              + jars
              + ". Name its class in the jar's META-INF/services/"
              + Backend.class.getName()
              + ".");
    }
    return found;
  }

  /** A class loader passes over a missing or broken jar in silence. */
  private static URL locate(Path jar) {
    try {
      if (!Files.isDirectory(jar)) {
        new JarFile(jar.toFile()).close();
      }
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new BadInput(
          "--backend-jar: " + jar + (Files.exists(jar) ? " is no jar." : " does not exist."));
    }
  }

  /** A backend that lacks a library is unavailable, as one of ours would be. */
  record FromJar(String name, Backend backend) implements Backend {
    @Override
    public Solver load() {
      try {
        return backend.load();
      } catch (LinkageError missing) {
        throw new SolverException(
            name + " could not load (" + missing + "); pass each library as a --backend-jar too",
            missing);
      }
    }
  }
}
