package io.isodrl.cli.bound;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.FileNames;
import io.isodrl.cli.command.Json;
import io.isodrl.cli.command.JsonOption;
import io.isodrl.cli.command.KeepOption;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.cli.input.RiskFile;
import io.isodrl.cli.input.SetOptions;
import io.isodrl.cli.input.StoredFiles;
import io.isodrl.files.OutputFile;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sketch;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import io.isodrl.support.plot.Plot;
import io.isodrl.text.TextTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "bound",
    description = "Bound the mean loss after a shift, from a table or a sketch.")
public final class BoundCommand extends SolverCommand {
  /** A worst case that rests on fewer rows than this says more about them than about the model. */
  private static final double FEW_ROWS = 10;

  private static final List<String> FOR_SKETCHES =
      List.of(
          "--radius",
          "--divergence",
          "--power",
          "--cap",
          "--bounds",
          "--gamma",
          "--backend",
          "--backend-jar",
          "--json");

  private record Result(
      UncertaintySet set, WorstCase ordered, WorstCase unordered, @Nullable Double upperBound) {}

  @Spec private CommandSpec spec;

  @Mixin private final RiskFile input = new RiskFile();
  @Mixin private final SetOptions shift = new SetOptions();

  @Mixin private final ConfidenceOptions certainty = new ConfidenceOptions();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write each row's worst-case density ratio as the column weight, and with --weight its"
              + " shifted mass: as CSV, or JSON lines if it ends in .jsonl.")
  private @Nullable Path weightsOut;

  @Mixin private final KeepOption keep = new KeepOption();

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the bound and the worst shift as PNG.")
  private @Nullable Path plot;

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    List<UncertaintySet> sets = shift.sets(terminal());
    if (!input.hasRisk()) {
      boundSketch(sets);
      return;
    }
    certainty.check();
    keep.check(weightsOut);
    OutputFile weightsFile =
        weightsOut == null ? null : FileNames.output(weightsOut, input.file.inputs());
    OutputFile plotFile = plot == null ? null : plotFile(plot);
    Solver solver = solver().withExecutor(ForkJoinPool.commonPool());
    RiskFile.Loaded problem = input.load(terminal(), keep.pieces());
    Projection ordered = solver.projectLazily(problem.sample(), problem.order());
    Projection unordered = solver.project(problem.sample(), Order.none());
    Optional<ConfidenceOptions.Bound> confident =
        certainty.prepare(solver, problem, input.risk(), terminal());
    double[] upperBounds = confident.map(bound -> bound.at().apply(sets)).orElse(new double[0]);
    List<Result> results = new ArrayList<>();
    for (UncertaintySet set : sets) {
      WorstCase worst = solver.worstCase(ordered, set);
      results.add(
          new Result(
              set,
              worst,
              problem.order() instanceof Order.None ? worst : solver.worstCase(unordered, set),
              upperBounds.length == 0 ? null : upperBounds[results.size()]));
    }
    if (plotFile != null) {
      new BoundPlot(solver, ordered, unordered, input.risk(), problem.axis())
          .write(plotFile, sets, confident);
    }
    if (weightsFile != null) {
      ShiftRows.of(problem, results.stream().map(Result::ordered).toList(), shift.sizes())
          .writeTo(weightsFile);
    }
    if (json.wanted) {
      printJson(solver, problem.sample().size(), results);
    } else {
      printText(solver, problem.sample().size(), results);
    }
    suggestCap(problem.sample().size(), results);
    suggestResampling(results);
    Result last = results.get(results.size() - 1);
    CoarseningAdvice.of(problem.sample(), problem.order(), last.set(), last.ordered().excessRisk())
        .ifPresent(terminal()::note);
  }

  private void boundSketch(List<UncertaintySet> sets) {
    String file = input.file.file;
    Sketch sketch =
        StoredFiles.sketchIfAny(file, terminal())
            .orElseThrow(
                () ->
                    new BadInput(
                        "Missing required option: '--risk=COL'. Only a sketch needs none."));
    for (OptionSpec given : spec.commandLine().getParseResult().matchedOptions()) {
      if (!FOR_SKETCHES.contains(given.longestName())) {
        throw new BadInput(given.longestName() + " needs the rows, and " + file + " is a sketch.");
      }
    }
    new SketchBound(file, sketch, solver(), shift, sets).print(terminal(), json.wanted);
  }

  private OutputFile plotFile(Path path) {
    if (!path.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new BadInput("--plot writes PNG, so its name must end in .png.");
    }
    Plot.requireFonts();
    return FileNames.output(path, input.file.inputs(), weightsOut);
  }

  private void printJson(Solver solver, int rows, List<Result> results) {
    List<Json> objects = new ArrayList<>();
    for (Result result : results) {
      WorstCase worst = result.ordered();
      Json object =
          shift
              .describe(result.set(), objects.size())
              .put("worstCaseRisk", worst.risk())
              .put("excessRisk", worst.excessRisk())
              .put("unorderedExcessRisk", result.unordered().excessRisk())
              .put("dualityGap", worst.dualityGap())
              .put("maxWeight", worst.maxWeight())
              .put("effectiveSampleSize", worst.effectiveSampleSize());
      objects.add(
          result.upperBound() == null
              ? object
              : object.put("upperConfidenceBound", result.upperBound()));
    }
    new Json()
        .put("rows", rows)
        .put("backend", solver.name())
        .put("meanRisk", results.get(0).ordered().meanRisk())
        .put("results", objects)
        .print(out());
  }

  private void printText(Solver solver, int rows, List<Result> results) {
    out()
        .println(
            rows
                + " rows, mean risk "
                + TextTable.precise(results.get(0).ordered().meanRisk())
                + ", backend "
                + solver.name());
    for (Result result : results) {
      out().println();
      TextTable table = new TextTable(result.set().toString(), "with the order", "with no order");
      compare(table, "worst-case risk", result, worst -> TextTable.precise(worst.risk()));
      compare(table, "excess risk", result, worst -> TextTable.precise(worst.excessRisk()));
      compare(table, "duality gap", result, worst -> TextTable.rounded(worst.dualityGap(), 1));
      compare(table, "largest weight", result, worst -> TextTable.rounded(worst.maxWeight(), 4));
      compare(
          table,
          "effective rows",
          result,
          worst -> TextTable.fixed(worst.effectiveSampleSize(), 1));
      if (result.upperBound() != null) {
        table.row("  " + certainty.label(), TextTable.precise(result.upperBound()));
      }
      table.print(out());
    }
  }

  private static void compare(
      TextTable table, String label, Result result, Function<WorstCase, String> figure) {
    table.row("  " + label, figure.apply(result.ordered()), figure.apply(result.unordered()));
  }

  private void suggestResampling(List<Result> results) {
    for (Result result : results) {
      Double bound = result.upperBound();
      if (bound != null && certainty.isWide(result.ordered().risk(), bound)) {
        terminal().note(certainty.advice(result.set(), result.ordered().risk(), bound));
        return;
      }
    }
  }

  private void suggestCap(int rows, List<Result> results) {
    results.stream()
        .filter(
            result ->
                result.ordered().maxWeight() > 2
                    && result.ordered().effectiveSampleSize() < Math.min(FEW_ROWS, rows / 2.0))
        .findFirst()
        .ifPresent(
            result ->
                terminal()
                    .note(
                        "at "
                            + result.set()
                            + " the worst case rests on about "
                            + TextTable.fixed(result.ordered().effectiveSampleSize(), 1)
                            + " rows. Pass "
                            + (Double.isFinite(result.set().cap()) ? "a lower --cap" : "--cap")
                            + " to limit the density ratio of any one."));
  }
}
