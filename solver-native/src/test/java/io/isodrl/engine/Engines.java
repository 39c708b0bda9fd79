package io.isodrl.engine;

import io.isodrl.engine.kernel.InstructionSet;
import io.isodrl.engine.kernel.KernelChoice;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Solvers;
import java.util.List;
import java.util.stream.Stream;

/** The engine on each set of kernels that runs here. */
public final class Engines {
  private Engines() {}

  public static List<InstructionSet> instructionSets() {
    try {
      return KernelChoice.supported();
    } catch (SolverException unavailable) {
      return List.of();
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
