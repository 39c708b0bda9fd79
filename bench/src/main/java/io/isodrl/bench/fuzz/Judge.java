package io.isodrl.bench.fuzz;

import io.isodrl.engine.kernel.InstructionSet;
import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.Verifier;
import io.isodrl.solver.Workspace;
import io.isodrl.solver.WorstCase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts a problem to every backend and instruction set, and looks for a fault in the answers. */
final class Judge {
  private static final double EXACT = 1e-9;
  private static final double GAP = 1e-10;
  private static final double WITNESS = 1e-5;

  /** The OR-Tools backends take many milliseconds beyond this. */
  private static final int MAX_WITNESSED = 12;

  /**
   * Beyond so many rows of a partial order the verifier can take minutes. The engines then check
   * each other, and their lazy answers their whole ones.
   */
  private static final int MAX_VERIFIED_ROWS = 1000;

  /** A graph has few edges, and so may have more. */
  private static final int MAX_VERIFIED_NODES = 10_000;

  private static final int PREDICTIONS = 20;

  /** An engine, with a workspace that carries its state from each problem into the next. */
  private record Engine(String name, Solver solver, Workspace workspace) {}

  private final List<Engine> engines = new ArrayList<>();
  private final List<Solver> witnesses;
  private long witnessed;
  private long declined;

  Judge(List<Solver> engines, List<Solver> witnesses) {
    engines.forEach(
        solver ->
            this.engines.add(
                new Engine(solver.description().split(";", -1)[0], solver, solver.newWorkspace())));
    this.witnesses = witnesses;
  }

  static Judge ofEveryBackend() {
    Map<String, Solver> engines = new LinkedHashMap<>(Map.of("java", Solvers.named("java")));
    for (InstructionSet set : InstructionSet.values()) {
      for (String copy : List.of("false", "true")) {
        System.setProperty("isodrl.isa", set.toString());
        System.setProperty("isodrl.copy", copy);
        Optional.of(Solvers.fastest())
            .filter(solver -> solver.name().equals("native"))
            .ifPresent(solver -> engines.put(solver.description(), solver));
      }
    }
    System.clearProperty("isodrl.isa");
    System.clearProperty("isodrl.copy");
    System.setProperty("isodrl.ortools.seconds", "1");
    return new Judge(
        List.copyOf(engines.values()),
        Solvers.available().stream()
            .filter(solver -> solver.name().startsWith("ortools"))
            .toList());
  }

  String summary() {
    return "engines "
        + engines.stream().map(Engine::name).toList()
        + "; OR-Tools answered "
        + witnessed
        + " times and declined "
        + declined;
  }

  Optional<String> fault(TwoLevels problem) {
    return engines.stream()
        .flatMap(
            engine ->
                problem.fault(engine.solver()).map(fault -> engine.name() + ": " + fault).stream())
        .findFirst();
  }

  Optional<String> fault(Problem problem) {
    Sample sample = problem.sample();
    Order order = problem.order();
    List<String> faults = new ArrayList<>();
    WorstCase reference = null;
    Projection referenceFit = null;
    for (Engine engine : engines) {
      try {
        Projection fit = engine.solver().project(sample, order);
        WorstCase worst = engine.solver().worstCase(fit, problem.set);
        reference = reference == null ? worst : reference;
        referenceFit = referenceFit == null ? fit : referenceFit;
        WorstCase direct = engine.solver().worstCase(sample, order, problem.set);
        if (isQuickToVerify(problem)) {
          faults.addAll(Verifier.check(fit, problem.set, direct, EXACT));
        }
        compare(
            "the lazy excess risk",
            direct.excessRisk(),
            worst.excessRisk(),
            allowed(sample, GAP),
            faults);
        compareFits(problem, fit, referenceFit, faults);
        compare("the duality gap", worst.dualityGap(), 0, allowed(sample, GAP), faults);
        compare(
            "the excess risk",
            worst.excessRisk(),
            reference.excessRisk(),
            allowed(sample, EXACT),
            faults);
        checkOtherRoutes(engine, problem, fit, direct, faults);
        checkWindow(engine.solver(), problem, faults);
      } catch (RuntimeException e) {
        faults.add(e.toString());
      }
      if (!faults.isEmpty()) {
        return Optional.of(engine.name() + ": " + faults.get(0));
      }
    }
    if (problem.size() <= MAX_WITNESSED) {
      witnesses.forEach(
          witness ->
              consult(
                  witness,
                  problem,
                  engines.get(0).solver().worstCase(sample, order, problem.set),
                  faults));
    }
    return faults.stream().findFirst();
  }

  private static boolean isQuickToVerify(Problem problem) {
    return problem.kind == Problem.Kind.EDGES
        ? problem.size() <= MAX_VERIFIED_NODES
        : problem.descending.length == 1 || problem.size() <= MAX_VERIFIED_ROWS;
  }

  /** Compares the values, and the predictions at some rows that mix the coordinates of others. */
  private static void compareFits(
      Problem problem, Projection fit, Projection reference, List<String> faults) {
    double allowed = allowed(fit.sample(), EXACT) + rounding(fit.sample());
    double[] values = fit.values();
    double[] expected = reference.values();
    for (int i = 0; i < values.length; i++) {
      compare("a value", values[i], expected[i], allowed, faults);
    }
    for (int k = 0; k < PREDICTIONS && problem.predicts(); k++) {
      int row = k;
      double[] point = new double[problem.rows[0].length];
      Arrays.setAll(point, c -> problem.rows[row * (c + 1) % problem.size()][c]);
      compare("a prediction", fit.predict(point), reference.predict(point), allowed, faults);
    }
  }

  private static void checkOtherRoutes(
      Engine engine, Problem problem, Projection fit, WorstCase worst, List<String> faults) {
    double[] values = fit.values();
    PreparedOrder order = engine.solver().prepare(fit.order());
    double[] prepared = order.project(fit.sample()).values();
    double allowed = allowed(fit.sample(), EXACT) + rounding(fit.sample());
    for (int i = 0; i < values.length; i++) {
      compare("a prepared order's value", prepared[i], values[i], allowed, faults);
    }
    Workspace workspace =
        problem.masses == null
            ? engine.workspace().load(problem.risks)
            : engine.workspace().load(problem.risks, problem.masses);
    compare(
        "a workspace's risk",
        workspace.project(fit.order()).worstCaseRisk(problem.set),
        worst.risk(),
        0,
        faults);
    double risk = workspace.project(order).worstCaseRisk(problem.set);
    compare("a workspace's risk on a prepared order", risk, worst.risk(), allowed, faults);
  }

  private static void checkWindow(Solver solver, Problem problem, List<String> faults) {
    if (problem.predicts() && problem.descending.length == 1 && problem.bins == 0) {
      WindowTrial.run(
          solver,
          problem,
          (bound, held) ->
              compare(
                  "a window's risk",
                  bound,
                  solver.worstCase(held.sample(), held.order(), held.set).risk(),
                  allowed(held.sample(), GAP) + rounding(held.sample()),
                  faults));
    }
  }

  /** A witness may refuse a problem that is beyond its precision, but may not answer wrongly. */
  private void consult(Solver witness, Problem problem, WorstCase expected, List<String> faults) {
    try {
      WorstCase worst = witness.worstCase(problem.sample(), problem.order(), problem.set);
      witnessed++;
      compare(
          witness.name() + ": the excess risk",
          worst.excessRisk(),
          expected.excessRisk(),
          allowed(problem.sample(), WITNESS) + rounding(problem.sample()),
          faults);
    } catch (SolverException beyondItsPrecision) {
      declined++;
    } catch (RuntimeException e) {
      faults.add(witness.name() + ": " + e);
    }
  }

  /** What passes through fitted values is no finer than the risks themselves. */
  private static double rounding(Sample sample) {
    return 4 * Math.ulp(Math.max(-sample.minRisk(), sample.maxRisk()));
  }

  private static double allowed(Sample sample, double share) {
    return 2 * share * (sample.maxRisk() / 2 - sample.minRisk() / 2) + 4 * Double.MIN_VALUE;
  }

  private static void compare(
      String what, double actual, double expected, double allowed, List<String> faults) {
    // An excess at the very top of the range may round to either side of overflow.
    if (!(Math.abs(Math.min(actual, Double.MAX_VALUE) - Math.min(expected, Double.MAX_VALUE))
        <= allowed)) {
      faults.add(what + " is " + actual + ", not " + expected);
    }
  }
}
