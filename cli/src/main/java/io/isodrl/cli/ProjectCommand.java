package io.isodrl.cli;

import io.isodrl.cli.output.RowsOutput;
import io.isodrl.solver.Solver;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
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

  @Mixin private final CsvTarget target = new CsvTarget();

  @Override
  public void run() {
    Consumer<RowsOutput> output = target.open(terminal(), input.file.inputs());
    Solver solver = solver().withExecutor(ForkJoinPool.commonPool());
    RiskFile.Loaded problem = input.load(terminal(), keep);
    double[] fitted = solver.project(problem.sample(), problem.order()).values();
    RowsOutput csv =
        new RowsOutput(fitted.length)
            .integers("row", problem.table()::rowNumber)
            .numbers("fitted", i -> fitted[i]);
    problem.copied().forEach(column -> csv.texts(column, problem.table().texts(column)::get));
    output.accept(csv);
  }
}
