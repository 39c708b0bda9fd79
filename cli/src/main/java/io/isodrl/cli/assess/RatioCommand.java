package io.isodrl.cli.assess;

import io.isodrl.assess.Assessor;
import io.isodrl.assess.Ratios;
import io.isodrl.cli.command.Json;
import io.isodrl.cli.command.JsonOption;
import io.isodrl.cli.command.RowsOption;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.files.TableWriter;
import io.isodrl.text.TextTable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "ratio",
    description = "Estimate each source row's density ratio, and the KL radius.")
public final class RatioCommand extends SolverCommand {
  @Mixin private final PairOptions input = new PairOptions();

  @Option(
      names = "--method",
      paramLabel = "auto|logistic|kde",
      description =
          "How the ratios are fitted. The default, auto, takes the better of a logistic model on"
              + " ranks and boosted trees.")
  private Ratios.Method method = Ratios.Method.AUTO;

  @Option(
      names = "--bandwidth",
      paramLabel = "H",
      description =
          "The kernels' width in standard deviations. With it, the radius comes from kernels too.")
  private @Nullable Double bandwidth;

  @Mixin private final RowsOption target = new RowsOption();
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    Consumer<TableWriter> output = target.openBrief(terminal(), input.inputs());
    Assessor assessor = Assessor.of(solver());
    PairInput pair;
    try (PairReader files = input.open(terminal(), List.of())) {
      pair = files.read(List.of());
    }
    Ratios fitted =
        pair.work(
            assessor,
            terminal(),
            "comparing",
            ready ->
                bandwidth == null
                    ? ready.ratios(pair.source(), pair.target(), method)
                    : ready.ratios(pair.source(), pair.target(), method, bandwidth));
    pair.tellFeatures(fitted.features(), terminal());
    double radius = fitted.radius();
    double[] logs = fitted.logRatios();
    IntToLongFunction rows = pair.source()::rowNumber;
    if (target.isFile() || !json.wanted) {
      output.accept(
          new TableWriter(logs.length).integers("row", rows).numbers("log_w0", i -> logs[i]));
    }
    List<String> warnings =
        PairInput.warn(fitted.findings(), fitted.telltales(), fitted.features(), terminal());
    if (json.wanted) {
      List<Json> ratios =
          IntStream.range(0, target.isFile() ? 0 : logs.length)
              .mapToObj(i -> new Json().put("row", rows.applyAsLong(i)).put("logRatio", logs[i]))
              .toList();
      Json summary =
          new Json()
              .put("radius", radius)
              .put("features", fitted.features())
              .put("warnings", warnings);
      (target.isFile() ? summary : summary.put("ratios", ratios)).print(out());
    } else {
      target.summary(terminal()).println("estimated KL radius " + TextTable.rounded(radius, 4));
    }
  }
}
