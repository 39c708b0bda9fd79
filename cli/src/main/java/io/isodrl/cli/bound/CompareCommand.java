package io.isodrl.cli.bound;

import io.isodrl.cli.command.Json;
import io.isodrl.cli.command.JsonOption;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.cli.input.RiskFile;
import io.isodrl.cli.input.SetOptions;
import io.isodrl.solver.Backend;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import io.isodrl.table.shared.TextTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "compare",
    description = "Solve one problem on every backend, and compare answers and times.")
public final class CompareCommand extends SolverCommand {
  /** The accuracy of the loosest backend, as a share of the range of the risks. */
  private static final double AGREEMENT = 1e-5;

  /** A quick backend is run again for this long, so that its time is not the JIT compiler's. */
  private static final long REPEAT_NANOS = 300_000_000;

  /** An answer, or the reason that there is none. */
  private record Attempt(
      String backend, @Nullable WorstCase worst, double seconds, String status) {}

  @Mixin private final RiskFile input = new RiskFile();
  @Mixin private final SetOptions shift = new SetOptions();
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    List<UncertaintySet> sets = shift.sets(terminal());
    Solver reference = solver();
    RiskFile.Loaded problem = input.load(terminal(), List.of());
    double min = problem.sample().minRisk();
    double max = problem.sample().maxRisk();
    // A backend that goes through fitted values is no finer than the risks themselves.
    double allowed = 2 * AGREEMENT * (max / 2 - min / 2) + 4 * Math.ulp(Math.max(-min, max));
    List<Json> results = new ArrayList<>();
    boolean agree = true;
    for (UncertaintySet set : sets) {
      double expected = reference.worstCase(problem.sample(), problem.order(), set).excessRisk();
      TextTable table =
          new TextTable("backend", "worst-case risk", "excess risk", "difference", "time (ms)");
      for (Backend candidate : Solvers.backends()) {
        Attempt attempt = attempt(candidate, problem, set);
        Json result =
            SetOptions.describe(set)
                .put("backend", attempt.backend())
                .put("status", attempt.status());
        results.add(result);
        WorstCase worst = attempt.worst();
        if (worst == null) {
          table.row(attempt.backend(), attempt.status());
          continue;
        }
        double difference = worst.excessRisk() == expected ? 0 : worst.excessRisk() - expected;
        agree &= Math.abs(difference) <= allowed;
        result
            .put("worstCaseRisk", worst.risk())
            .put("excessRisk", worst.excessRisk())
            .put("difference", difference)
            .put("seconds", attempt.seconds());
        table.row(
            attempt.backend(),
            TextTable.precise(worst.risk()),
            TextTable.precise(worst.excessRisk()),
            TextTable.rounded(difference, 2),
            TextTable.rounded(1e3 * attempt.seconds(), 3));
      }
      if (!json.wanted) {
        out().println(set);
        table.print(out());
        out().println();
      }
    }
    if (json.wanted) {
      new Json()
          .put("rows", problem.sample().size())
          .put("reference", reference.name())
          .put("agree", agree)
          .put("results", results)
          .print(out());
    } else if (agree) {
      out().println("The backends that answered agree with " + reference.name() + ".");
    }
    if (!agree) {
      throw new SolverException(
          "the backends differ by more than " + AGREEMENT + " of the range of the risks");
    }
  }

  private static Attempt attempt(Backend candidate, RiskFile.Loaded problem, UncertaintySet set) {
    try {
      Solver solver = candidate.load();
      long deadline = System.nanoTime() + REPEAT_NANOS;
      long best = Long.MAX_VALUE;
      WorstCase worst;
      do {
        long start = System.nanoTime();
        worst = solver.worstCase(problem.sample(), problem.order(), set);
        best = Math.min(best, System.nanoTime() - start);
      } while (System.nanoTime() - deadline < 0);
      return new Attempt(candidate.name(), worst, best / 1e9, "solved");
    } catch (SolverException e) {
      return new Attempt(candidate.name(), null, 0, String.valueOf(e.getMessage()));
    }
  }
}
