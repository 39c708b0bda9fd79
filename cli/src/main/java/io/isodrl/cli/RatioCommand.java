package io.isodrl.cli;

import io.isodrl.assess.study.RatioStudy;
import io.isodrl.cli.output.Json;
import io.isodrl.cli.output.RowsOutput;
import io.isodrl.cli.output.TextTable;
import io.isodrl.solver.Solver;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "ratio",
    description = "Write each source row's log density ratio as CSV, and estimate the KL radius.")
final class RatioCommand extends SolverCommand {
  @Mixin private final ShiftFiles input = new ShiftFiles();

  @Option(
      names = "--method",
      paramLabel = "auto|logistic|kde",
      description =
          "How the ratios are fitted. The default, auto, takes the better of a logistic model on"
              + " ranks and boosted trees.")
  private RatioStudy.Method method = RatioStudy.Method.AUTO;

  @Option(
      names = "--bandwidth",
      paramLabel = "H",
      description =
          "The kernels' width in standard deviations. With it, the radius comes from kernels too.")
  private @Nullable Double bandwidth;

  @Mixin private final CsvTarget target = new CsvTarget();
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    Consumer<RowsOutput> output = target.openBrief(terminal(), input.inputs());
    Solver solver = solver();
    StudyInput files = StudyInput.load(input, null, terminal());
    Tables tables = files.tables();
    RatioStudy study =
        tables.work(
            terminal(),
            "comparing",
            crew ->
                new RatioStudy(
                    solver, tables.source(), tables.target(), files.features(), input.seed, crew));
    double radius = study.radius(bandwidth);
    double[] logs = tables.work(terminal(), "fitting", crew -> study.fit(method, bandwidth, crew));
    IntUnaryOperator rows = tables.sourceTable()::rowNumber;
    if (target.isFile() || !json.wanted) {
      output.accept(
          new RowsOutput(logs.length).integers("row", rows).numbers("log_w0", i -> logs[i]));
    }
    List<String> warnings = files.warn(study.findings(), study.shift().telltales(), terminal());
    if (json.wanted) {
      List<Json> ratios =
          IntStream.range(0, target.isFile() ? 0 : logs.length)
              .mapToObj(i -> new Json().put("row", rows.applyAsInt(i)).put("logRatio", logs[i]))
              .toList();
      Json summary =
          new Json()
              .put("radius", radius)
              .put("features", files.features())
              .put("warnings", warnings);
      (target.isFile() ? summary : summary.put("ratios", ratios)).print(out());
    } else {
      target.summary(terminal()).println("estimated KL radius " + TextTable.rounded(radius, 4));
    }
  }
}
