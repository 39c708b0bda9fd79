package io.isodrl.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import io.isodrl.solver.SolverException;
import java.util.concurrent.CancellationException;

/** Loads OR-Tools, and reads its time limit. */
final class OrTools {
  private static final String TIME_LIMIT = "isodrl.ortools.seconds";
  private static final String DEFAULT_SECONDS = "60";

  private OrTools() {}

  /** Returns the seconds that one solve may take. */
  static double load() {
    try {
      Loader.loadNativeLibraries();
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
              + "); they need glibc, and -Djava.io.tmpdir set to a writable folder that is not"
              + " mounted noexec",
          e);
    }
    String text = System.getProperty(TIME_LIMIT, DEFAULT_SECONDS);
    double seconds = text.matches("\\d+(\\.\\d*)?([eE][-+]?\\d+)?") ? Double.parseDouble(text) : 0;
    if (seconds <= 0) {
      throw new SolverException(TIME_LIMIT + " is \"" + text + "\"; it must be a positive number");
    }
    return seconds;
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
