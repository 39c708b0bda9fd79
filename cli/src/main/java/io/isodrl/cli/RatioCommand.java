package io.isodrl.cli;

import io.isodrl.cli.output.CsvOutput;
import io.isodrl.cli.output.Json;
import io.isodrl.cli.output.TextTable;
import io.isodrl.cli.study.KernelEstimate;
import io.isodrl.conformal.DensityRatio;
import java.util.List;
import java.util.SplittableRandom;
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
  enum Method {
    LOGISTIC,
    KDE
  }

  @Mixin private final ShiftFiles input = new ShiftFiles();

  @Option(
      names = "--method",
      paramLabel = "logistic|kde",
      description =
          "How the ratios are fitted; the default is logistic. The radius always comes from kde.")
  private Method method = Method.LOGISTIC;

  @Option(
      names = "--bandwidth",
      paramLabel = "H",
      description =
          "The kernels' width in standard deviations; the default is chosen from the rows.")
  private @Nullable Double bandwidth;

  @Mixin private final CsvTarget target = new CsvTarget();
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    Consumer<CsvOutput> output = target.open(terminal(), input.inputs());
    ShiftFiles.Loaded files = input.load(terminal(), null);
    double[][] from = files.source().features;
    double[][] to = files.target().features;
    KernelEstimate kernels =
        new KernelEstimate(from, to, bandwidth, new SplittableRandom(input.seed));
    double radius = kernels.radius();
    double[] logs =
        method == Method.KDE
            ? kernels.logRatios()
            : DensityRatio.logistic(from, to).logRatios(from);
    IntUnaryOperator rows = files.source().table::rowNumber;
    if (target.isFile() || !json.wanted) {
      output.accept(
          new CsvOutput(logs.length).integers("row", rows).numbers("log_w0", i -> logs[i]));
    }
    if (json.wanted) {
      List<Json> ratios =
          IntStream.range(0, logs.length)
              .mapToObj(i -> new Json().put("row", rows.applyAsInt(i)).put("logRatio", logs[i]))
              .toList();
      Json summary = new Json().put("radius", radius).put("features", files.features());
      (target.isFile() ? summary : summary.put("ratios", ratios)).print(out());
    } else {
      target.summary(terminal()).println("estimated KL radius " + TextTable.rounded(radius, 4));
    }
  }
}
