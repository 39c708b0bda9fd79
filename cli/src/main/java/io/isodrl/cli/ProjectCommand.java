package io.isodrl.cli;

import io.isodrl.cli.output.OutputFile;
import io.isodrl.cli.output.RowsOutput;
import io.isodrl.cli.table.Table;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.solver.IsotonicModel;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Solver;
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
    description = "Write the isotonic regression of the risks as CSV: row,fitted.")
final class ProjectCommand extends SolverCommand {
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
      paramLabel = "MODEL",
      description = "Also store the fit, for predict. It needs --by.")
  private @Nullable Path save;

  @Mixin private final CsvTarget target = new CsvTarget();

  @Override
  public void run() {
    if (limits.size() != 2
        || !(limits.get(0) <= limits.get(1))
        || limits.get(0) > Double.MAX_VALUE
        || limits.get(1) < -Double.MAX_VALUE) {
      throw new BadInput("--limits takes two numbers, the lower first, such as 0,1.");
    }
    double low = limits.get(0);
    double high = limits.get(1);
    List<String> inputs = input.file.inputs();
    Consumer<RowsOutput> output =
        save == null ? target.open(terminal(), inputs) : target.openBrief(terminal(), inputs);
    OutputFile model =
        save == null
            ? null
            : OutputFile.of(save, Stream.concat(inputs.stream(), target.name().stream()).toList());
    Solver solver = solver().withExecutor(ForkJoinPool.commonPool());
    RiskFile.Loaded problem = input.load(terminal(), keep);
    Map<String, String> labels = model == null ? Map.of() : labels(problem);
    Projection fit = solver.project(problem.sample(), problem.order());
    if (model != null) {
      model.write(IsotonicModel.of(fit).limitedTo(low, high).withLabels(labels)::write);
    }
    double[] fitted = fit.values();
    Arrays.setAll(fitted, i -> Math.max(low, Math.min(high, fitted[i])));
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
      if (key.categories().isEmpty() && table.isRanked(key.column())) {
        throw new BadInput(
            table.file()
                + ", column "
                + BadInput.quote(key.column())
                + ": some values differ only past their 15th digit, which a saved fit cannot hold."
                + " Round them, or subtract the least.");
      }
      labels.putAll(
          KeyLabels.of(c, key.column(), key.categories(), table.holdsDates(key.column())));
    }
    return labels;
  }

  static RowsOutput rows(Table table, double[] fitted, List<String> copied) {
    RowsOutput csv =
        new RowsOutput(fitted.length)
            .integers("row", table::rowNumber)
            .numbers("fitted", i -> fitted[i]);
    copied.forEach(column -> csv.texts(column, table.texts(column)::get));
    return csv;
  }
}
