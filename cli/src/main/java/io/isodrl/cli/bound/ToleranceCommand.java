package io.isodrl.cli.bound;

import io.isodrl.cli.command.Json;
import io.isodrl.cli.command.JsonOption;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.cli.input.DivergenceOptions;
import io.isodrl.cli.input.RiskFile;
import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Solver;
import io.isodrl.text.TextTable;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "tolerance",
    description = "Find the largest shift that keeps the added loss within a budget.")
public final class ToleranceCommand extends SolverCommand {
  @Mixin private final RiskFile input = new RiskFile();

  @Option(
      names = "--budget",
      required = true,
      paramLabel = "EPS",
      description = "The excess risk allowed.")
  private double budget;

  @Mixin private final DivergenceOptions measure = new DivergenceOptions();
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    Divergence divergence = measure.divergence();
    Solver solver = solver();
    RiskFile.Loaded problem = input.load(terminal(), List.of());
    List<Projection> fits =
        Stream.of(problem.order(), Order.none())
            .map(order -> solver.projectLazily(problem.sample(), order))
            .toList();
    double[] radii =
        fits.stream()
            .mapToDouble(
                fit -> Diagnostics.tolerableRadius(solver, fit, divergence, measure.cap(), budget))
            .toArray();
    double[] gammas =
        fits.stream().mapToDouble(fit -> Diagnostics.tolerableGamma(solver, fit, budget)).toArray();
    if (json.wanted) {
      new Json()
          .put("radius", radii[0])
          .put("unorderedRadius", radii[1])
          .put("gamma", gammas[0])
          .put("unorderedGamma", gammas[1])
          .print(out());
      return;
    }
    new TextTable("excess risk at most " + budget, "with the order", "with no order")
        .row(
            "  largest " + divergence + " radius",
            TextTable.precise(radii[0]),
            TextTable.precise(radii[1]))
        .row("  largest gamma", TextTable.precise(gammas[0]), TextTable.precise(gammas[1]))
        .print(out());
  }
}
