package io.isodrl.jars;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a mix of versions among the project's jars. They use packages of each other that are no
 * part of the API, so a mix might fail at any later call, or give a wrong answer.
 */
public final class JarsOfOneVersion {
  /**
   * Each jar, and a class that it has in every release. A jar is found through its class, so that a
   * shaded copy of the project and a plain one are not compared with each other.
   */
  private static final Map<String, String> CLASSES =
      Map.of(
          "isodrl-solver-api", "io/isodrl/solver/Solvers",
          "isodrl-solver-native", "io/isodrl/engine/JavaBackend",
          "isodrl-solver-ortools", "io/isodrl/ortools/LpBackend",
          "isodrl-table", "io/isodrl/table/Table",
          "isodrl-files", "io/isodrl/files/TableFile",
          "isodrl-assess", "io/isodrl/assess/Assessor",
          "isodrl-stress", "io/isodrl/stress/StressResult",
          "isodrl-report", "io/isodrl/report/Report",
          "isodrl-spark", "io/isodrl/spark/SparkSolver");

  private static final Map<String, String> VERSIONS = versions();
  private static final boolean IS_MIXED = Set.copyOf(VERSIONS.values()).size() > 1;

  private JarsOfOneVersion() {}

  /** Throws an {@link IllegalStateException} that lists the jars, unless all are of one version. */
  public static void require() {
    if (IS_MIXED) {
      throw new IllegalStateException(
          "isodrl's jars must be of one version, but they are "
              + VERSIONS
              + "; import io.isodrl:isodrl-bom, or give each the same version");
    }
  }

  private static Map<String, String> versions() {
    Map<String, String> versions = new TreeMap<>();
    for (Map.Entry<String, String> jar : CLASSES.entrySet()) {
      String version = version(jar.getKey(), jar.getValue());
      if (version != null) {
        versions.put(jar.getKey(), version);
      }
    }
    return versions;
  }

  /** Returns null if the jar is absent, or does not have Maven's record of its version. */
  private static @Nullable String version(String artifact, String type) {
    URL found = JarsOfOneVersion.class.getClassLoader().getResource(type + ".class");
    if (found == null) {
      return null;
    }
    String root = "../".repeat(type.split("/", -1).length - 1);
    try {
      URLConnection record =
          new URL(found, root + "META-INF/maven/io.isodrl/" + artifact + "/pom.properties")
              .openConnection();
      // A cached jar would stay open after its class loader has gone.
      record.setUseCaches(false);
      try (InputStream in = record.getInputStream()) {
        Properties properties = new Properties();
        properties.load(in);
        return properties.getProperty("version");
      }
    } catch (IOException unrecorded) {
      return null;
    }
  }
}
