package io.isodrl.cli.assess;

import io.isodrl.assess.Assessor;
import io.isodrl.assess.LinearIntervals;
import io.isodrl.cli.command.BadInput;
import io.isodrl.cli.command.Json;
import io.isodrl.cli.command.JsonOption;
import io.isodrl.cli.command.RowsOption;
import io.isodrl.cli.command.SolverCommand;
import io.isodrl.cli.input.SetOptions;
import io.isodrl.conformal.Threshold;
import io.isodrl.files.ColumnSpec;
import io.isodrl.files.TableWriter;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.text.TextTable;
import io.isodrl.text.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "intervals",
    description = "Fit a linear model, and write an interval for each target row.")
public final class IntervalsCommand extends SolverCommand {
  @Mixin private final PairOptions input = new PairOptions();

  @Option(
      names = "--label",
      required = true,
      paramLabel = "COL",
      description =
          "The true outcomes, which are to be predicted. If the target has them too, four methods"
              + " are compared.")
  private String label;

  @Option(
      names = "--alpha",
      required = true,
      paramLabel = "A",
      description = "The miss rate allowed.")
  private double alpha;

  @Mixin private final SetOptions shift = new SetOptions();
  @Mixin private final RowsOption target = new RowsOption();
  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run() {
    Consumer<TableWriter> output = target.openBrief(terminal(), input.inputs());
    Solver solver = solver();
    UncertaintySet given = shift.isGiven() ? shift.single(terminal()) : null;
    if (given == null && !shift.measure().divergence().equals(Divergence.kl())) {
      throw new BadInput("only a KL radius can be estimated. Pass --radius with this divergence.");
    }
    PairInput pair;
    String column;
    try (PairReader files = input.open(terminal(), List.of(label))) {
      column = files.label(label);
      files.want(column, ColumnSpec.numbers(column));
      pair = files.read(List.of());
    }
    if (pair.features().contains(column)) {
      throw new BadInput("the label cannot be one of --features.");
    }
    LinearIntervals study =
        pair.work(
            Assessor.of(solver),
            terminal(),
            "comparing",
            ready -> ready.intervals(pair.source(), pair.target(), column));
    pair.tellFeatures(study.features(), terminal());
    UncertaintySet set = given == null ? estimatedSet(study.radius()) : given;
    Threshold threshold = study.threshold(set, alpha);
    Map<String, LinearIntervals.Outcome> outcomes = study.compare(set, alpha);
    double[] predictions = study.predictions();
    IntToLongFunction numbers = pair.target()::rowNumber;
    if (target.isFile() || !json.wanted) {
      output.accept(
          new TableWriter(predictions.length)
              .integers("row", numbers)
              .numbers("prediction", i -> predictions[i])
              .numbers("lower", i -> threshold.interval(predictions[i])[0])
              .numbers("upper", i -> threshold.interval(predictions[i])[1]));
    }
    List<String> warnings =
        PairInput.warn(study.findings(), study.telltales(), study.features(), terminal());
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
                  + " with a label");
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
    return UncertaintySet.kl(radius).cappedAt(shift.measure().capOr(LinearIntervals.CAP));
  }

  private static Json summary(
      UncertaintySet set, Threshold threshold, Map<String, LinearIntervals.Outcome> outcomes) {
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
      IntToLongFunction rows, double[] predictions, Threshold threshold) {
    List<Json> intervals = new ArrayList<>();
    for (int i = 0; i < predictions.length; i++) {
      double[] ends = threshold.interval(predictions[i]);
      intervals.add(
          new Json()
              .put("row", rows.applyAsLong(i))
              .put("prediction", predictions[i])
              .put("lower", ends[0])
              .put("upper", ends[1]));
    }
    return intervals;
  }

  private void printText(
      UncertaintySet set, Threshold threshold, Map<String, LinearIntervals.Outcome> outcomes) {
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
