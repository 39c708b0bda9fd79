package io.isodrl.solver;

import io.isodrl.jars.JarsOfOneVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds backends on the class path or module path.
 *
 * <p>The {@code native} backend unpacks a small library into a temporary folder on first use, and
 * tries it against Java on a small problem. That fails on a platform the jar was not built for, or
 * where the folder is read-only or mounted {@code noexec}. The system property {@code
 * isodrl.tmpdir} names another folder, and {@code isodrl.library} a library to load where it lies.
 * From Java 24 on, the JVM prints a warning when it loads unless started with {@code
 * --enable-native-access}.
 *
 * <p>A lookup searches for services each time, so keep the solver that it returns.
 */
public final class Solvers {
  private static final List<String> FASTEST_FIRST = List.of("native", "java");

  private Solvers() {}

  /**
   * Returns {@code native} where it loads, and otherwise {@code java}.
   *
   * @throws SolverException if isodrl-solver-native is not among the dependencies
   */
  public static Solver fastest() {
    for (Backend backend : backends()) {
      Solver solver = FASTEST_FIRST.contains(backend.name()) ? tryLoad(backend) : null;
      if (solver != null) {
        return solver;
      }
    }
    throw new SolverException(
        "no engine found; add io.isodrl:isodrl-solver-native to the dependencies, and"
            + " in a shaded jar keep and relocate its META-INF/services");
  }

  /**
   * Returns the solver of the given backend.
   *
   * @throws IllegalArgumentException if there is no such backend
   * @throws SolverException with the reason, if it cannot run here
   */
  public static Solver named(String name) {
    List<Backend> backends = backends();
    for (Backend backend : backends) {
      if (name.equals(backend.name())) {
        return backend.load();
      }
    }
    throw Arguments.refuse(
        "backend",
        '"' + name + '"',
        "choose one of " + backends.stream().map(Backend::name).toList());
  }

  /** Loads every backend and returns those that run here, the fastest first. */
  public static List<Solver> available() {
    return backends().stream().map(Solvers::tryLoad).filter(Objects::nonNull).toList();
  }

  /** Returns every backend without loading it: {@code native}, {@code java}, then by name. */
  public static List<Backend> backends() {
    JarsOfOneVersion.require();
    Map<String, Backend> byName = new TreeMap<>();
    // A plug-in may be visible only to the thread's loader, and the engine only to ours.
    find(Backend.class.getClassLoader(), byName);
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    if (context != Backend.class.getClassLoader() && sharesThisApi(context)) {
      find(context, byName);
    }
    // Loops, since a program's first stream takes 15 ms to link.
    List<Backend> backends = new ArrayList<>();
    for (String name : FASTEST_FIRST) {
      if (byName.containsKey(name)) {
        backends.add(byName.remove(name));
      }
    }
    backends.addAll(byName.values());
    return List.copyOf(backends);
  }

  private static void find(@Nullable ClassLoader loader, Map<String, Backend> byName) {
    for (Backend backend : ServiceLoader.load(Backend.class, loader)) {
      byName.putIfAbsent(backend.name(), backend);
    }
  }

  private static boolean sharesThisApi(@Nullable ClassLoader loader) {
    try {
      return Class.forName(Backend.class.getName(), false, loader) == Backend.class;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  private static @Nullable Solver tryLoad(Backend backend) {
    try {
      return backend.load();
    } catch (SolverException unavailable) {
      return null;
    }
  }
}
