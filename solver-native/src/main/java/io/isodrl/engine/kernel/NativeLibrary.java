package io.isodrl.engine.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.solver.SolverException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks and loads the C kernels, once for each class loader.
 *
 * <p>The file goes into a new folder with a random name that only its owner can enter, and both are
 * deleted as soon as it is loaded. A second class loader thus gets a copy of its own, as the JVM
 * demands.
 */
final class NativeLibrary {
  private static final String FOLDER_PROPERTY = "isodrl.tmpdir";

  /** Tells the library, while it loads, the name of the class to bind. Shading changes that. */
  private static final String OWNER_PROPERTY = "isodrl.loading";

  private static final @Nullable String FAILURE = load();

  private NativeLibrary() {}

  /** Throws a {@link SolverException} with the reason if the library did not load. */
  static void require() {
    if (FAILURE != null) {
      throw new SolverException("the native kernels are unavailable: " + FAILURE);
    }
  }

  private static @Nullable String load() {
    String platform =
        System.getProperty("os.name", "").toLowerCase(Locale.ROOT)
            + "-"
            + System.getProperty("os.arch", "").replace("amd64", "x86_64");
    String parent = System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir"));
    try (InputStream library = NativeLibrary.class.getResourceAsStream(platform + ".so")) {
      if (library == null) {
        return "this build has none for " + platform + buildNote();
      }
      unpackAndLoad(library, Path.of(parent));
      return null;
    } catch (IOException | LinkageError | InvalidPathException | SecurityException e) {
      return "they could not be loaded from "
          + parent
          + " ("
          + e
          + "); set -D"
          + FOLDER_PROPERTY
          + " to a writable folder that is not mounted noexec";
    } catch (IllegalCallerException e) {
      return "the JVM denies native access; start it with --enable-native-access";
    }
  }

  @SuppressWarnings("restricted") // Loading a library is this class's job.
  private static void unpackAndLoad(InputStream library, Path parent) throws IOException {
    Path folder = Files.createTempDirectory(parent, "isodrl-");
    Path file = folder.resolve("kernels.so");
    try {
      Files.copy(library, file);
      // A literal is one object in the whole JVM, so every copy of this class takes its turn.
      synchronized (OWNER_PROPERTY) {
        System.setProperty(OWNER_PROPERTY, NativeMethods.class.getName().replace('.', '/'));
        try {
          System.load(file.toAbsolutePath().toString());
        } finally {
          System.clearProperty(OWNER_PROPERTY);
        }
      }
    } finally {
      Files.deleteIfExists(file);
      Files.deleteIfExists(folder);
    }
  }

  private static String buildNote() throws IOException {
    try (InputStream note = NativeLibrary.class.getResourceAsStream("unavailable.txt")) {
      return note == null ? "" : ", because " + new String(note.readAllBytes(), UTF_8).strip();
    }
  }
}
