package io.isodrl.cli;

import io.isodrl.assess.data.Words;
import io.isodrl.assess.order.Overlap;
import io.isodrl.assess.study.IntervalStudy;
import io.isodrl.assess.study.Residuals;
import io.isodrl.cli.output.Json;
import io.isodrl.cli.output.RowsOutput;
import io.isodrl.cli.output.TextTable;
import io.isodrl.cli.terminal.BadInput;
import io.isodrl.conformal.Threshold;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    Consumer<RowsOutput> output = target.openBrief(terminal(), input.inputs());
    Solver solver = solver();
    UncertaintySet given = shift.isGiven() ? shift.single(terminal()) : null;
    if (given == null && !shift.measure().divergence().equals(Divergence.kl())) {
      throw new BadInput("only a KL radius can be estimated. Pass --radius with this divergence.");
    }
    StudyInput files = StudyInput.load(input, response, terminal());
    Tables tables = files.tables();
    IntervalStudy study =
        tables.work(
            terminal(),
            "comparing",
            crew ->
                new IntervalStudy(
                    solver,
                    tables.source(),
                    tables.target(),
                    files.features(),
                    files.response(),
                    input.seed,
                    crew));
    UncertaintySet set = given == null ? estimatedSet(study.shift().overlap().radius()) : given;
    Threshold threshold = study.threshold(set, alpha);
    Map<String, Residuals.Outcome> outcomes = study.compare(set, alpha);
    double[] predictions = study.predictions();
    IntUnaryOperator numbers = tables.targetTable()::rowNumber;
    if (target.isFile() || !json.wanted) {
      output.accept(
          new RowsOutput(predictions.length)
              .integers("row", numbers)
              .numbers("prediction", i -> predictions[i])
              .numbers("lower", i -> threshold.interval(predictions[i])[0])
              .numbers("upper", i -> threshold.interval(predictions[i])[1]));
    }
    List<String> warnings =
        files.warn(study.shift().findings(), study.shift().telltales(), terminal());
    threshold
        .warning()
        .ifPresent(
            warning ->
                terminal()
                    .note(
                        study.calibrationRows()
                            + " of the source's rows calibrate, and "
                            + warning));
    if (study.labelledRows() > 0 && study.labelledRows() < predictions.length) {
      terminal()
          .note(
              "coverage is measured on the "
                  + Words.count(study.labelledRows(), "target row")
                  + " with a response");
    }
    if (json.wanted) {
      Json summary = summary(set, threshold, outcomes).put("warnings", warnings);
      (target.isFile()
              ? summary
              : summary.put("intervals", intervals(numbers, predictions, threshold)))
          .print(out());
    } else {
      printText(set, threshold, outcomes);
    }
  }

  /** The estimate counts ratios up to a cap, so the set has that cap unless the user gives one. */
  private UncertaintySet estimatedSet(double estimate) {
    double radius = Double.parseDouble(TextTable.rounded(estimate, 4));
    terminal()
        .note(
            "no radius was given, so the estimated KL radius "
                + radius
                + " is used; --radius sets another");
    return UncertaintySet.kl(radius).cappedAt(shift.measure().capOr(Overlap.CAP));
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
