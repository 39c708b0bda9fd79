package io.isodrl.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import io.isodrl.jars.UnpackedLibraries;
import io.isodrl.solver.SolverException;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Loads OR-Tools, and reads its time limit. */
final class OrTools {
  private static final String TIME_LIMIT = "isodrl.ortools.seconds";
  private static final String DEFAULT_SECONDS = "60";
  private static final String FOLDER_PREFIX = "ortools-java";
  private static final String LAST_LIBRARY = "ortools-win32-x86-64/jniortools.dll";

  private OrTools() {}

  /** Returns the seconds that one solve may take. */
  static double load() {
    try {
      loadLibraries();
      // The loader can fail in silence; a native call cannot.
      if (!MPSolver.supportsProblemType(MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING)) {
        throw new SolverException("this build of OR-Tools has no GLOP");
      }
    } catch (LinkageError | RuntimeException e) {
      throw new SolverException(
          "OR-Tools could not load its native libraries from "
              + System.getProperty("java.io.tmpdir")
              + " ("
              + e
              + "); they need glibc or Microsoft's C++ runtime, and -Djava.io.tmpdir set to a"
              + " writable folder from which programs may run",
          e);
    }
    String text = System.getProperty(TIME_LIMIT, DEFAULT_SECONDS);
    double seconds = text.matches("\\d+(\\.\\d*)?([eE][-+]?\\d+)?") ? Double.parseDouble(text) : 0;
    if (seconds <= 0) {
      throw new SolverException(TIME_LIMIT + " is \"" + text + "\"; it must be a positive number");
    }
    return seconds;
  }

  /** OR-Tools unpacks 73 MB for each process. On Windows it then fails to delete them. */
  private static synchronized void loadLibraries() {
    if (File.separatorChar != '\\') {
      Loader.loadNativeLibraries();
      return;
    }
    String parent = System.getProperty("java.io.tmpdir");
    List<File> before = UnpackedLibraries.folders(parent, FOLDER_PREFIX);
    Loader.loadNativeLibraries();
    for (File folder : UnpackedLibraries.folders(parent, FOLDER_PREFIX)) {
      if (!before.contains(folder) && isLoaded(new File(folder, LAST_LIBRARY))) {
        UnpackedLibraries.discard(folder, FOLDER_PREFIX);
      }
    }
  }

  /** Tells a folder that has done its job from one that another process is still filling. */
  private static boolean isLoaded(File library) {
    try {
      FileChannel.open(library.toPath(), StandardOpenOption.WRITE).close();
      return false;
    } catch (IOException locked) {
      return library.exists();
    }
  }

  static void requireWithin(String backend, String what, long count, long limit) {
    if (count > limit) {
      throw new SolverException(
          "over its limit: "
              + backend
              + " takes at most "
              + limit
              + " "
              + what
              + "; use native or java");
    }
  }

  static SolverException outOfTime(String backend, double seconds) {
    return new SolverException(
        "over its limit: "
            + backend
            + " did not finish in "
            + seconds
            + " s; raise "
            + TIME_LIMIT
            + ", or use native or java");
  }

  static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the solve was interrupted");
    }
  }
}
