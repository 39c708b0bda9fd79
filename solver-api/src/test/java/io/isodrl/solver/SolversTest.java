package io.isodrl.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolversTest {
  @TempDir Path folder;

  public static final class PlugIn implements Backend {
    @Override
    public String name() {
      return "plug-in";
    }

    @Override
    public Solver load() {
      throw new SolverException("it does not run here");
    }
  }

  private List<String> namesUnder(ClassLoader parent) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, parent)) {
      thread.setContextClassLoader(loader);
      return Solvers.backends().stream().map(Backend::name).toList();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @Test
  void theThreadsLoaderAddsBackendsOnlyIfItSeesThisApi() throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Backend.class.getName()), PlugIn.class.getName());
    assertThat(namesUnder(Backend.class.getClassLoader())).containsExactly("plug-in");
    assertThat(namesUnder(ClassLoader.getPlatformClassLoader())).isEmpty();
  }
}
