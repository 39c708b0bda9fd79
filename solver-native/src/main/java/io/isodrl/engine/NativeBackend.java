package io.isodrl.engine;

import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.InstructionSet;
import io.isodrl.engine.kernel.NativeKernels;
import io.isodrl.solver.Backend;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import java.util.List;

/** The engine over C kernels, with the best instruction set unless {@code isodrl.isa} names one. */
public final class NativeBackend implements Backend {
  /** For the service loader. */
  public NativeBackend() {}

  @Override
  public String name() {
    return "native";
  }

  @Override
  public Solver load() {
    List<InstructionSet> supported = NativeKernels.supported();
    String forced = System.getProperty("isodrl.isa", "");
    for (InstructionSet set : supported) {
      if (forced.isEmpty() || forced.equalsIgnoreCase(set.toString())) {
        return new EngineSolver(
            name(),
            set + " kernels; this CPU has " + supported,
            new NativeKernels(set),
            Workers.SERIAL);
      }
    }
    throw new SolverException("isodrl.isa is \"" + forced + "\", but this CPU has " + supported);
  }
}
