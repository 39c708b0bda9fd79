package io.isodrl.engine;

import io.isodrl.engine.kernel.JavaKernels;
import io.isodrl.jars.JarsOfOneVersion;
import io.isodrl.solver.Backend;
import io.isodrl.solver.Solver;
import io.isodrl.threads.Workers;

/** The engine in pure Java, which runs anywhere. */
public final class JavaBackend implements Backend {
  /** For the service loader. */
  public JavaBackend() {}

  @Override
  public String name() {
    return "java";
  }

  @Override
  public Solver load() {
    JarsOfOneVersion.require();
    return new EngineSolver(name(), "pure Java", JavaKernels.INSTANCE, Workers.SERIAL);
  }
}
