package io.isodrl.engine.kernel;

import io.isodrl.solver.SolverException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Chooses among the C kernels, and hands out none that has not passed the {@link SelfTest}. */
public final class KernelChoice {
  private static final Set<InstructionSet> TRIED = EnumSet.noneOf(InstructionSet.class);

  private KernelChoice() {}

  /** Loads the library and returns the instruction sets of this CPU, the fastest first. */
  public static List<InstructionSet> supported() {
    NativeLibrary.require();
    List<InstructionSet> sets = new ArrayList<>();
    for (InstructionSet set : InstructionSet.values()) {
      if (NativeMethods.supports(set.code)) {
        sets.add(set);
      }
    }
    return sets;
  }

  /** Returns the fastest kernels that are safe here, unless a system property asks for others. */
  public static NativeKernels preferred() {
    String forced = System.getProperty("isodrl.isa", "");
    for (InstructionSet set : supported()) {
      if (forced.isEmpty() || forced.equalsIgnoreCase(set.toString())) {
        return of(set, Pinning.isChosen());
      }
    }
    throw new SolverException("isodrl.isa is \"" + forced + "\", but this CPU has " + supported());
  }

  /** Returns some kernels, or throws a {@link SolverException} that says why it cannot. */
  public static synchronized NativeKernels of(InstructionSet set, boolean pins) {
    if (!supported().contains(set)) {
      throw new SolverException("this CPU does not have " + set + "; it has " + supported());
    }
    NativeKernels kernels = new NativeKernels(set, pins);
    if (!TRIED.contains(set)) {
      try {
        SelfTest.run(kernels);
      } catch (SelfTest.Difference wrong) {
        throw NativeLibrary.unavailable(
            "those for " + set + " failed their self-test, in which " + wrong.getMessage());
      }
      TRIED.add(set);
    }
    return kernels;
  }
}
