package io.isodrl.engine;

import io.isodrl.engine.kernel.InstructionSet;
import io.isodrl.engine.kernel.KernelChoice;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The engine on each set of kernels that runs here. */
public final class Engines {
  private Engines() {}

  /** Returns none only if no kernels were built. Any that were built must load. */
  public static List<InstructionSet> instructionSets() {
    return library().isPresent() ? KernelChoice.supported() : List.of();
  }

  /** Returns a library that the property names or that the build has made, for any platform. */
  private static Optional<Path> library() {
    try (Stream<Path> files = Files.list(Path.of("target/classes/io/isodrl/engine/kernel"))) {
      return Stream.concat(
              Stream.ofNullable(System.getProperty("isodrl.library")).map(Path::of),
              files.filter(file -> file.toString().matches(".*\\.(so|dylib|dll)")))
          .findFirst();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static synchronized Solver forced(InstructionSet set) {
    System.setProperty("isodrl.isa", set.toString());
    try {
      return Solvers.named("native");
    } finally {
      System.clearProperty("isodrl.isa");
    }
  }

  static List<Solver> all() {
    return Stream.concat(
            instructionSets().stream().map(Engines::forced), Stream.of(Solvers.named("java")))
        .toList();
  }
}
