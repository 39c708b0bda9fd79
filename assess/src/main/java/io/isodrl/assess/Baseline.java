package io.isodrl.assess;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.SourceModel;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.data.SortedTable;
import io.isodrl.assess.labels.LossSpread;
import io.isodrl.assess.outcome.Calibration;
import io.isodrl.assess.outcome.Forecasts;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Task;
import io.isodrl.assess.shift.Extent;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The source, in an order that follows from its content, and all that is learned from it alone. It
 * serves any target that has its columns. Immutable.
 *
 * @param sorted by each of the {@link ColumnRoles#inputs}
 * @param calibration of the whole source, if there are probabilities in both tables
 */
record Baseline(
    Source given,
    SortedTable sorted,
    Outcomes outcomes,
    Sample risks,
    Map<String, Double> metrics,
    Extent extent,
    SourceModel model,
    LossSpread spread,
    @Nullable Calibration calibration) {
  /** What an assessment keeps of the source. */
  record Summary(
      Settings settings, Task task, String name, long sizeInAll, Sample risks, LossLimits limits) {}

  static Baseline learn(Source given, List<String> inputs, Phase phase) {
    Settings settings = given.settings;
    Solver solver = settings.solver;
    Task task = given.task;
    List<String> all =
        Stream.of(inputs, task.outputs(), List.of(task.label())).flatMap(List::stream).toList();
    Table table = given.table.select(Hashes.shuffle(given.table, all, settings.seed));
    Outcomes outcomes = task.read(table);
    double[] losses = Vectors.of(table.size(), outcomes::risk);
    Sample risks = Sample.of(losses);
    LossLimits limits = limits(given, risks);
    Forecasts forecasts =
        outcomes instanceof Forecasts own && inputs.containsAll(task.outputs()) ? own : null;
    SortedTable sorted = SortedTable.of(table, inputs, phase.between(0, 0.05));
    SourceModel model =
        SourceModel.learn(solver, sorted, losses, forecasts, settings.seed, phase.between(0.05, 1));
    int[] rows = IntStream.range(0, losses.length).toArray();
    Calibration fitted = forecasts == null ? null : Calibration.learn(solver, forecasts, rows);
    Map<String, Double> metrics = outcomes.metrics(Vectors.of(losses.length, row -> 1));
    LossSpread spread = LossSpread.of(losses, model.expected().onSource(), limits);
    return new Baseline(
        given,
        sorted,
        outcomes,
        risks,
        metrics,
        Extent.of(given.table, inputs),
        model,
        spread,
        fitted);
  }

  /** A loss may lie a rounding outside the stated range, which then takes it in. */
  private static LossLimits limits(Source given, Sample risks) {
    LossLimits found =
        new LossLimits(
            Math.min(risks.minRisk(), Math.max(given.settings.low, given.task.lowest())),
            risks.minRisk(),
            risks.maxRisk(),
            Math.max(risks.maxRisk(), Math.min(given.settings.high, given.task.highest())));
    if (!Double.isFinite((Math.abs(found.assumedHighest()) + Math.abs(found.least())) * 1e12)) {
      throw new IllegalArgumentException(
          Words.place(given.table.name(), given.task.label())
              + "the losses are too large to sum. Use larger units");
    }
    return found;
  }

  Settings settings() {
    return given.settings;
  }

  LossLimits limits() {
    return spread.limits();
  }

  Task task() {
    return given.task;
  }

  /** Returns the number of rows, in which the copies of one count once. */
  int draws() {
    return model.expected().copies().draws();
  }

  /** Returns the expected loss of each row of a table that has the inputs. */
  double[] expectedLosses(Table rows, Phase phase) {
    return model.expected().predict(rows, task().read(rows), phase).values();
  }

  /** Returns what leaves every part of any target without support. */
  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>(task().findings());
    findings.removeIf(finding -> finding.severity() != Severity.UNSUPPORTED);
    if (Double.isInfinite(limits().highest()) && limits().least() == limits().most()) {
      findings.add(Code.CONSTANT_LOSS.of(Severity.UNSUPPORTED, limits().most()));
    }
    return findings;
  }

  Summary summary() {
    return new Summary(settings(), task(), given.table.name(), given.rowsInAll, risks, limits());
  }
}
