package io.isodrl.cli;

import io.isodrl.cli.output.CsvOutput;
import io.isodrl.cli.output.Json;
import io.isodrl.cli.output.TextTable;
import io.isodrl.cli.study.KernelEstimate;
import io.isodrl.cli.study.Residuals;
import io.isodrl.cli.study.Rows;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.conformal.DensityRatio;
import io.isodrl.conformal.LeastSquares;
import io.isodrl.conformal.SplitConformal;
import io.isodrl.conformal.Threshold;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "intervals",
    description =
        "Fit a linear model to the source, and write an interval for each target row as CSV.")
final class IntervalsCommand extends SolverCommand {
  @Mixin private final ShiftFiles input = new ShiftFiles();

  @Option(
      names = "--response",
      required = true,
      paramLabel = "COL",
      description = "The column to predict. If the target has it too, four methods are compared.")
  private String response;

  @Option(
      names = "--alpha",
      required = true,
      paramLabel = "A",
      description = "The miss rate allowed.")
  private double alpha;

  @Mixin private final SetOptions shift = new SetOptions();
  @Mixin private final CsvTarget target = new CsvTarget();
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    Consumer<CsvOutput> output = target.open(terminal(), input.inputs());
    Solver solver = solver();
    ShiftFiles.Loaded files = input.load(terminal(), response);
    SplittableRandom random = new SplittableRandom(input.seed);
    Rows source =
        new Rows(files.source().features, files.source().table.finite(response)).shuffled(random);
    double[][] rows = files.target().features;
    UncertaintySet set =
        shift.isGiven() ? shift.single() : estimateSet(source.features(), rows, random);

    // A fifth of the source fits the ratio, a fifth fits the model, and the rest calibrates.
    int fifth = source.size() / 5;
    DensityRatio ratio = DensityRatio.logistic(source.slice(0, fifth).features(), rows);
    Rows training = source.slice(fifth, 2 * fifth);
    LeastSquares model = LeastSquares.fit(training.features(), training.responses());
    Residuals calibration = new Residuals(model, source.slice(2 * fifth, source.size()));
    Threshold threshold = calibration.search(solver, calibration.orderBy(ratio), set, alpha);
    threshold
        .warning()
        .ifPresent(
            warning ->
                terminal()
                    .note(
                        calibration.scores().length
                            + " of the source's rows calibrate, and "
                            + warning));

    Map<String, Residuals.Outcome> outcomes = new LinkedHashMap<>();
    if (files.target().hasResponse) {
      Residuals test = new Residuals(model, new Rows(rows, files.target().table.finite(response)));
      outcomes.put("CP", test.test(SplitConformal.threshold(calibration.scores(), alpha).value()));
      outcomes.put("WCP", test.test(calibration.weighted(ratio, alpha)));
      outcomes.put("DRL", test.test(calibration.search(solver, Order.none(), set, alpha).value()));
      outcomes.put("iso-DRL", test.test(threshold.value()));
    }
    double[] predictions = Arrays.stream(rows).mapToDouble(model::predict).toArray();
    IntUnaryOperator numbers = files.target().table::rowNumber;
    if (target.isFile() || !json.wanted) {
      output.accept(
          new CsvOutput(rows.length)
              .integers("row", numbers)
              .numbers("prediction", i -> predictions[i])
              .numbers("lower", i -> threshold.interval(predictions[i])[0])
              .numbers("upper", i -> threshold.interval(predictions[i])[1]));
    }
    if (json.wanted) {
      Json summary = summary(set, threshold, outcomes);
      (target.isFile()
              ? summary
              : summary.put("intervals", intervals(numbers, predictions, threshold)))
          .print(out());
    } else {
      printText(set, threshold, outcomes);
    }
  }

  private UncertaintySet estimateSet(double[][] source, double[][] rows, SplittableRandom random) {
    if (!shift.measure().divergence().equals(Divergence.kl())) {
      throw new BadInput("only a KL radius can be estimated. Pass --radius with this divergence.");
    }
    double estimate = new KernelEstimate(source, rows, null, random).radius();
    double radius = Double.parseDouble(TextTable.rounded(estimate, 4));
    terminal()
        .note(
            "no radius was given, so the estimated KL radius "
                + radius
                + " is used. It is rough and often low; --radius sets another");
    return shift.measure().ball(radius);
  }

  private static Json summary(
      UncertaintySet set, Threshold threshold, Map<String, Residuals.Outcome> outcomes) {
    List<Json> methods = new ArrayList<>();
    outcomes.forEach(
        (name, outcome) ->
            methods.add(
                new Json()
                    .put("method", name)
                    .put("coverage", outcome.coverage())
                    .put("width", outcome.width())));
    return SetOptions.describe(set)
        .put("threshold", threshold.value())
        .put("warning", threshold.warning().orElse(null))
        .put("methods", methods);
  }

  private static List<Json> intervals(
      IntUnaryOperator rows, double[] predictions, Threshold threshold) {
    List<Json> intervals = new ArrayList<>();
    for (int i = 0; i < predictions.length; i++) {
      double[] ends = threshold.interval(predictions[i]);
      intervals.add(
          new Json()
              .put("row", rows.applyAsInt(i))
              .put("prediction", predictions[i])
              .put("lower", ends[0])
              .put("upper", ends[1]));
    }
    return intervals;
  }

  private void printText(
      UncertaintySet set, Threshold threshold, Map<String, Residuals.Outcome> outcomes) {
    PrintWriter summary = target.summary(terminal());
    summary.println(
        "each interval is the prediction +/- "
            + TextTable.rounded(threshold.value(), 6)
            + ", by iso-DRL at "
            + set);
    if (!outcomes.isEmpty()) {
      TextTable table = new TextTable("method", "coverage", "width");
      outcomes.forEach(
          (name, outcome) ->
              table.row(
                  name,
                  TextTable.fixed(outcome.coverage(), 3),
                  TextTable.rounded(outcome.width(), 4)));
      table.print(summary);
    }
  }
}
