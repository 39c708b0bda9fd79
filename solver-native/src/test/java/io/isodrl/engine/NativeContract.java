package io.isodrl.engine;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.isodrl.contract.PrecisionContract;
import io.isodrl.contract.ScaleContract;
import io.isodrl.contract.SolverContract;
import io.isodrl.engine.kernel.InstructionSet;
import io.isodrl.solver.Solver;
import java.util.Locale;
import java.util.Optional;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import org.junit.jupiter.api.BeforeEach;

/** The contract on the instruction set that a subclass is named after, if this CPU has it. */
@AddLifecycleHook(NativeContract.SkipIfAbsent.class)
abstract class NativeContract implements SolverContract, PrecisionContract, ScaleContract {
  private Solver solver;

  private static Optional<InstructionSet> instructionSet(Class<?> test) {
    String name = test.getSimpleName().toUpperCase(Locale.ROOT);
    return Engines.instructionSets().stream()
        .filter(set -> name.startsWith(set.name()))
        .findFirst();
  }

  @BeforeEach
  void skipIfAbsent() {
    assumeTrue(instructionSet(getClass()).isPresent());
  }

  @Override
  public Solver solver() {
    if (solver == null) {
      solver = Engines.forced(instructionSet(getClass()).orElseThrow());
    }
    return solver;
  }

  static final class SkipIfAbsent implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
      return context.optionalContainerClass().flatMap(NativeContract::instructionSet).isPresent()
          ? SkipResult.doNotSkip()
          : SkipResult.skip("not on this CPU");
    }
  }
}
