package io.isodrl.cli.fit;

import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.FileNames;
import io.isodrl.cli.command.RowsOption;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.cli.input.KeyLabels;
import io.isodrl.cli.input.OrderKey;
import io.isodrl.cli.input.RiskFile;
import io.isodrl.files.OutputFile;
import io.isodrl.files.TableWriter;
import io.isodrl.solver.IsotonicModel;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Solver;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "project",
    description = "Fit the losses along an order, and write each row's fitted value.")
public final class ProjectCommand extends SolverCommand {
  @Mixin private final RiskFile input = new RiskFile();

  @Option(
      names = "--keep",
      split = ",",
      paramLabel = "COL",
      description = "Columns to copy into the output.")
  private List<String> keep = List.of();

  @Option(
      names = "--limits",
      split = ",",
      paramLabel = "LOW,HIGH",
      hideParamSyntax = true,
      description = "Keep the fitted values within these. Either may be Infinity, with a sign.")
  private List<Double> limits = List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  @Option(
      names = "--save",
      paramLabel = "FIT",
      description = "Also store the fit, for predict. It needs --by.")
  private @Nullable Path save;

  @Mixin private final RowsOption target = new RowsOption();

  @Override
  public void run() {
    if (limits.size() != 2
        || !(limits.get(0) <= limits.get(1))
        || limits.get(0) > Double.MAX_VALUE
        || limits.get(1) < -Double.MAX_VALUE) {
      throw new BadInput("--limits takes two numbers, the lower first, such as 0,1.");
    }
    if (save != null && input.file.hasGroups()) {
      throw new BadInput(
          "--save cannot go with --within, since a saved fit has no groups. Leave one out, or"
              + " save a fit of each group's rows.");
    }
    double low = limits.get(0);
    double high = limits.get(1);
    List<String> inputs = input.file.inputs();
    Consumer<TableWriter> output =
        save == null ? target.open(terminal(), inputs) : target.openBrief(terminal(), inputs);
    OutputFile model =
        save == null
            ? null
            : FileNames.output(
                save, Stream.concat(inputs.stream(), target.name().stream()).toList());
    Solver solver = solver().withExecutor(ForkJoinPool.commonPool());
    RiskFile.Loaded problem = input.load(terminal(), keep);
    Map<String, String> labels = model == null ? Map.of() : labels(problem);
    Projection fit = solver.project(problem.sample(), problem.order());
    if (model != null) {
      model.write(IsotonicModel.of(fit).limitedTo(low, high).withLabels(labels)::write);
    }
    double[] fitted = fit.values();
    // Adding zero writes −0.0 as the 0.0 that predict gives.
    Arrays.setAll(fitted, i -> Math.max(low, Math.min(high, fitted[i])) + 0.0);
    output.accept(rows(problem.table(), fitted, problem.copied()));
  }

  private Map<String, String> labels(RiskFile.Loaded problem) {
    if (problem.keys().isEmpty()) {
      throw new BadInput("--save needs --by, since only columns can place a new row in the order.");
    }
    Table table = problem.table();
    Map<String, String> labels = new HashMap<>(Map.of("risk", input.risk()));
    for (int c = 0; c < problem.keys().size(); c++) {
      OrderKey key = problem.keys().get(c);
      if (key.categories().isEmpty() && table.column(key.column()).ranks().isPresent()) {
        throw new BadInput(
            Words.place(table.name(), key.column())
                + "some values differ only past their 15th digit, which a saved fit cannot hold."
                + " Round them, or subtract the least.");
      }
      labels.putAll(
          KeyLabels.of(c, key.column(), key.categories(), table.column(key.column()).kind()));
    }
    return labels;
  }

  static TableWriter rows(Table table, double[] fitted, List<String> copied) {
    TableWriter csv =
        new TableWriter(fitted.length)
            .integers("row", table::rowNumber)
            .numbers("fitted", i -> fitted[i]);
    copied.forEach(column -> csv.texts(column, table.column(column)::text));
    return csv;
  }
}
