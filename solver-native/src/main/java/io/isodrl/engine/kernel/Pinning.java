package io.isodrl.engine.kernel;

import io.isodrl.solver.SolverException;
import java.io.File;

/**
 * Decides whether C may work on Java's arrays where they are, which JNI calls pinning them.
 *
 * <p>Up to JDK 24, HotSpot puts off a collection while an array is pinned, and short pins by
 * several threads in turn starve the host's allocations into an {@link OutOfMemoryError}. G1
 * stopped doing so in 22 (JEP 423), but could crash until 25 (JDK-8351921), in which Serial and
 * Parallel were mended too (JDK-8192647). Nothing is assumed of other JVMs, or of Windows, where no
 * such JVM could be tried.
 */
final class Pinning {
  private static final String PROPERTY = "isodrl.copy";
  private static final int FIRST_SAFE_RELEASE = 25;

  private Pinning() {}

  /** Returns whether it is safe here, and the property does not ask for copies. */
  static boolean isChosen() {
    String copy = System.getProperty(PROPERTY, "false");
    if (!copy.equalsIgnoreCase("true") && !copy.equalsIgnoreCase("false")) {
      throw new SolverException(PROPERTY + " is \"" + copy + "\"; it must be true or false");
    }
    return !Boolean.parseBoolean(copy)
        && File.separatorChar == '/'
        && isSafe(System.getProperty("java.vm.name", ""), Runtime.version().feature())
        // Under -Xcheck:jni a pin is a copy of the whole array, and undoes other threads' writes.
        && NativeMethods.pinsInPlace(new double[1]);
  }

  static boolean isSafe(String machine, int release) {
    boolean isHotSpot = machine.startsWith("OpenJDK ") || machine.startsWith("Java HotSpot(TM) ");
    return isHotSpot && release >= FIRST_SAFE_RELEASE;
  }
}
