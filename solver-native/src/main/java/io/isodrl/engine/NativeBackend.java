package io.isodrl.engine;

import io.isodrl.engine.kernel.KernelChoice;
import io.isodrl.engine.kernel.NativeKernels;
import io.isodrl.jars.JarsOfOneVersion;
import io.isodrl.solver.Backend;
import io.isodrl.solver.Solver;
import io.isodrl.threads.Workers;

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
    JarsOfOneVersion.require();
    NativeKernels kernels = KernelChoice.preferred();
    return new EngineSolver(
        name(), kernels + "; this CPU has " + KernelChoice.supported(), kernels, Workers.SERIAL);
  }
}
