package io.isodrl.engine;

import io.isodrl.engine.kernel.KernelChoice;
import io.isodrl.engine.kernel.NativeKernels;
import io.isodrl.shared.Workers;
import io.isodrl.solver.Backend;
import io.isodrl.solver.Solver;

/**
 * The engine over C kernels, the fastest that are safe unless a system property asks for others.
 */
public final class NativeBackend implements Backend {
  /** For the service loader. */
  public NativeBackend() {}

  @Override
  public String name() {
    return "native";
  }

  @Override
  public Solver load() {
    NativeKernels kernels = KernelChoice.preferred();
    return new EngineSolver(
        name(), kernels + "; this CPU has " + KernelChoice.supported(), kernels, Workers.SERIAL);
  }
}
