package io.isodrl.engine.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.isodrl.jars.UnpackedLibraries;
import io.isodrl.solver.SolverException;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Loads the C kernels, once for each class loader.
 *
 * <p>Unless a property names a file, the jar's library is unpacked into a new folder that only its
 * owner can enter, and discarded as soon as it is loaded. A second class loader thus gets a copy of
 * its own, as the JVM demands.
 */
final class NativeLibrary {
  private static final String FILE_PROPERTY = "isodrl.library";
  private static final String FOLDER_PROPERTY = "isodrl.tmpdir";

  /** Tells the library, while it loads, the name of the class to bind. Shading changes that. */
  private static final String OWNER_PROPERTY = "isodrl.loading";

  private static final String PREFIX = "isodrl-";

  private static final @Nullable String FAILURE = load();

  private NativeLibrary() {}

  /** Throws a {@link SolverException} with the reason if the library did not load. */
  static void require() {
    if (FAILURE != null) {
      throw unavailable(FAILURE);
    }
  }

  static SolverException unavailable(String reason) {
    return new SolverException("the native kernels are unavailable: " + reason);
  }

  /** Returns the name that build.sh gives to the library for a system, as the JVM calls that. */
  static String fileName(String system, String processor) {
    String arch = processor.replace("amd64", "x86_64").replace("arm64", "aarch64");
    String name = system.toLowerCase(Locale.ROOT);
    if (name.startsWith("windows")) {
      return "windows-" + arch + ".dll";
    }
    return name.startsWith("mac") || name.startsWith("darwin")
        ? "macos-" + arch + ".dylib"
        : name + "-" + arch + ".so";
  }

  private static @Nullable String load() {
    String named = System.getProperty(FILE_PROPERTY, "");
    String parent = System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir"));
    try {
      if (named.isEmpty()) {
        return unpackAndBind(parent);
      }
      bind(new File(named));
      return null;
    } catch (IOException | LinkageError | InvalidPathException | SecurityException e) {
      return named.isEmpty()
          ? "they could not be loaded from "
              + parent
              + " ("
              + e
              + "); set -D"
              + FOLDER_PROPERTY
              + " to a writable folder from which programs may run"
          : FILE_PROPERTY + " names " + named + ", which could not be loaded (" + e + ")";
    } catch (IllegalCallerException e) {
      return "the JVM denies native access; start it with --enable-native-access";
    }
  }

  private static @Nullable String unpackAndBind(String parent) throws IOException {
    String name = fileName(System.getProperty("os.name", ""), System.getProperty("os.arch", ""));
    try (InputStream library = NativeLibrary.class.getResourceAsStream(name)) {
      if (library == null) {
        return "this build has no " + name + buildNote();
      }
      File folder = newPrivateFolder(Path.of(parent)).toFile();
      try {
        File file = new File(folder, name);
        try (OutputStream out = new FileOutputStream(file)) {
          library.transferTo(out);
        }
        bind(file);
        return null;
      } finally {
        UnpackedLibraries.discard(folder, PREFIX);
      }
    }
  }

  /**
   * {@link Files#createTempDirectory} would spend 20 ms on starting a SecureRandom. The name need
   * not be secret, since a folder that someone else has made is never used.
   */
  private static Path newPrivateFolder(Path parent) throws IOException {
    boolean isPosix = parent.getFileSystem().supportedFileAttributeViews().contains("posix");
    while (true) {
      Path folder = parent.resolve(PREFIX + (ThreadLocalRandom.current().nextLong() >>> 1));
      try {
        return isPosix
            ? Files.createDirectory(
                folder,
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
            : Files.createDirectory(folder);
      } catch (FileAlreadyExistsException taken) {
        // Another name is drawn.
      }
    }
  }

  @SuppressWarnings("restricted") // Loading a library is this class's job.
  private static void bind(File library) {
    // A literal is one object in the whole JVM, so every copy of this class takes its turn.
    synchronized (OWNER_PROPERTY) {
      System.setProperty(OWNER_PROPERTY, NativeMethods.class.getName().replace('.', '/'));
      try {
        System.load(library.getAbsolutePath());
      } finally {
        System.clearProperty(OWNER_PROPERTY);
      }
    }
    // Some other library loads too, but fails here.
    NativeMethods.supports(InstructionSet.BASELINE.code);
  }

  private static String buildNote() throws IOException {
    try (InputStream note = NativeLibrary.class.getResourceAsStream("unavailable.txt")) {
      return note == null
          ? "; a release has kernels for Linux, macOS and Windows"
          : ", because " + new String(note.readAllBytes(), UTF_8).strip();
    }
  }
}
