package io.isodrl.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.isodrl.engine.Engines;
import io.isodrl.engine.JavaBackend;
import io.isodrl.solver.Solvers;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;

/** Each new class loader loads the kernels afresh, as a new program would. */
class LoadingTest {
  /** Not a folder for JUnit to delete, which Windows would refuse while a library is loaded. */
  private Path folder;

  @BeforeEach
  void makeAFolder() throws IOException {
    assumeTrue(
        !Engines.instructionSets().isEmpty() && System.getProperty("isodrl.library") == null);
    folder = Files.createTempDirectory(Path.of("target"), "loading");
  }

  @Test
  void kernelsThatWereBuiltAreTheFastest() {
    assertThat(Solvers.named("native").description()).contains("kernels");
    assertThat(Solvers.fastest().name()).isEqualTo("native");
  }

  @Test
  void twoClassLoadersEachLoadTheKernelsAndLeaveNoFileThatCouldBeDeleted() throws Exception {
    assertThat(List.of(loadWith("isodrl.tmpdir", folder), loadWith("isodrl.tmpdir", folder)))
        .containsOnly("native");
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left)
          .allMatch(
              copy -> OS.WINDOWS.isCurrentOs() && Files.exists(copy.resolve("left-by-isodrl")));
    }
  }

  @Test
  void aFolderThatCannotBeWrittenFallsBackToJava() throws Exception {
    assertThat(loadWith("isodrl.tmpdir", Files.createFile(folder.resolve("not a folder"))))
        .startsWith("java")
        .contains("not a folder", "set -Disodrl.tmpdir");
  }

  @Test
  void aNamedLibraryIsLoadedWhereItLies() throws Exception {
    Path copy = folder.resolve(System.mapLibraryName("my kernels"));
    String name =
        NativeLibrary.fileName(System.getProperty("os.name"), System.getProperty("os.arch"));
    Files.copy(Path.of(NativeLibrary.class.getResource(name).toURI()), copy);
    assertThat(loadWith("isodrl.library", copy)).isEqualTo("native");
    assertThat(folder.toFile().list()).containsExactly(copy.getFileName().toString());
  }

  @Test
  void aNamedFileThatHasNoKernelsFallsBackToJava() throws Exception {
    Path home = Path.of(System.getProperty("java.home"), OS.WINDOWS.isCurrentOs() ? "bin" : "lib");
    String another = System.mapLibraryName("prefs");
    for (Path file :
        List.of(
            folder.resolve("missing"),
            Files.copy(home.resolve(another), folder.resolve(another)))) {
      assertThat(loadWith("isodrl.library", file))
          .startsWith("java")
          .contains("isodrl.library names " + file);
    }
  }

  @Test
  void eachSystemFindsTheNameThatTheBuildGives() {
    assertThat(NativeLibrary.fileName("Linux", "amd64")).isEqualTo("linux-x86_64.so");
    assertThat(NativeLibrary.fileName("Linux", "aarch64")).isEqualTo("linux-aarch64.so");
    assertThat(NativeLibrary.fileName("Mac OS X", "x86_64")).isEqualTo("macos-x86_64.dylib");
    assertThat(NativeLibrary.fileName("Mac OS X", "aarch64")).isEqualTo("macos-aarch64.dylib");
    assertThat(NativeLibrary.fileName("Windows Server 2022", "amd64"))
        .isEqualTo("windows-x86_64.dll");
  }

  /** Returns the fastest backend's name, and then any reason that it is not native. */
  private static String loadWith(String property, Path value) throws Exception {
    URL[] classes =
        Stream.of(Solvers.class, JavaBackend.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    Properties before = (Properties) System.getProperties().clone();
    System.clearProperty("isodrl.library");
    System.setProperty(property, value.toString());
    try (URLClassLoader loader =
        new URLClassLoader(classes, ClassLoader.getPlatformClassLoader())) {
      Class<?> solvers = loader.loadClass(Solvers.class.getName());
      String fastest = solvers.getMethod("fastest").invoke(null).toString();
      try {
        solvers.getMethod("named", String.class).invoke(null, "native");
        return fastest;
      } catch (InvocationTargetException unavailable) {
        return fastest + ": " + unavailable.getCause().getMessage();
      }
    } finally {
      System.setProperties(before);
    }
  }
}
