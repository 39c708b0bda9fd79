package io.isodrl.engine.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.isodrl.engine.Engines;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Solvers;
import java.io.File;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PinningTest {
  @AfterEach
  void forgetTheProperty() {
    System.clearProperty("isodrl.copy");
  }

  @ParameterizedTest
  @CsvSource({
    "OpenJDK 64-Bit Server VM, 17, false",
    "OpenJDK 64-Bit Server VM, 24, false",
    "OpenJDK 64-Bit Server VM, 25, true",
    "Java HotSpot(TM) 64-Bit Server VM, 26, true",
    "Eclipse OpenJ9 VM, 25, false",
    "Substrate VM, 25, false",
    "Zing 64-Bit Tiered VM, 25, false"
  })
  void onlyHotSpotFrom25OnIsTrusted(String machine, int release, boolean isSafe) {
    assertThat(Pinning.isSafe(machine, release)).isEqualTo(isSafe);
  }

  @Test
  void aPropertyForcesCopiesAndTheDescriptionSaysWhich() {
    assumeTrue(!Engines.instructionSets().isEmpty());
    assertThat(Solvers.named("native").description())
        .contains(
            Runtime.version().feature() >= 25 && !OS.WINDOWS.isCurrentOs()
                ? "on pinned arrays"
                : "on copies");
    System.setProperty("isodrl.copy", "true");
    assertThat(Solvers.named("native").description()).contains("on copies");
    System.setProperty("isodrl.copy", "yes");
    assertThatThrownBy(() -> Solvers.named("native"))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("isodrl.copy is \"yes\"; it must be true or false");
  }

  @Test
  void aJvmWhosePinsAreCopiesIsFoundOut() throws Exception {
    assumeTrue(!Engines.instructionSets().isEmpty());
    assertThat(NativeMethods.pinsInPlace(new double[1])).isTrue();
    String classes =
        System.getProperty("jdk.module.path", "")
            + File.pathSeparator
            + System.getProperty("java.class.path")
            + File.pathSeparator
            + Path.of("target", "test-classes");
    Process checked =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xcheck:jni",
                "-cp",
                classes,
                Probe.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(checked.getInputStream().readAllBytes(), UTF_8))
        .contains("in place: false");
  }

  static final class Probe {
    public static void main(String[] arguments) {
      NativeLibrary.require();
      System.out.println("in place: " + NativeMethods.pinsInPlace(new double[1]));
    }
  }
}
