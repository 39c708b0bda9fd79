package io.isodrl.assess;

import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.SourceModel;
import io.isodrl.assess.data.Finding;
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
import io.isodrl.table.Table;
import io.isodrl.table.shared.Vectors;
import io.isodrl.table.shared.Words;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The source, in an order that follows from its content, and all that is learned from it alone. It
 * serves any target that has its columns. Immutable.
 */
final class Baseline {
  final Settings settings;
  final Task task;

  /** See {@link ColumnRoles#inputs}. */
  final List<String> inputs;

  final Table table;
  final SortedTable sorted;
  final Outcomes outcomes;
  final Sample risks;
  final Map<String, Double> metrics;
  final LossLimits limits;
  final Extent extent;
  final SourceModel model;
  final LossSpread spread;

  /** Of the whole source, if there are probabilities in both tables. */
  final @Nullable Calibration calibration;

  Baseline(Settings settings, Task task, Table source, List<String> inputs, Phase phase) {
    this.settings = settings;
    this.task = task;
    this.inputs = inputs;
    List<String> all =
        Stream.of(inputs, task.outputs(), List.of(task.label())).flatMap(List::stream).toList();
    table = source.select(Hashes.shuffle(source, all, settings.seed));
    outcomes = task.read(table);
    double[] losses = Vectors.of(table.size(), outcomes::risk);
    risks = Sample.of(losses);
    metrics = outcomes.metrics(Vectors.of(losses.length, row -> 1));
    limits = limits(source.name());
    extent = new Extent(source, inputs);
    Forecasts forecasts =
        outcomes instanceof Forecasts given && inputs.containsAll(task.outputs()) ? given : null;
    calibration =
        forecasts == null
            ? null
            : new Calibration(
                settings.solver, forecasts, IntStream.range(0, losses.length).toArray());
    sorted = new SortedTable(table, inputs, phase.between(0, 0.05));
    model =
        new SourceModel(
            settings.solver,
            sorted,
            inputs,
            losses,
            forecasts,
            settings.seed,
            phase.between(0.05, 1));
    spread = new LossSpread(losses, model.expectedLosses(), limits);
  }

  /** A loss may lie a rounding outside the stated range, which then takes it in. */
  private LossLimits limits(String name) {
    LossLimits found =
        new LossLimits(
            Math.min(risks.minRisk(), Math.max(settings.low, task.lowest())),
            risks.minRisk(),
            risks.maxRisk(),
            Math.max(risks.maxRisk(), Math.min(settings.high, task.highest())));
    if (!Double.isFinite((Math.abs(found.assumedHighest()) + Math.abs(found.least())) * 1e12)) {
      throw new IllegalArgumentException(
          "%s, column %s: the losses are too large to sum. Use larger units"
              .formatted(name, Words.quote(task.label())));
    }
    return found;
  }

  /** Returns the expected loss of each row of a table that has the inputs. */
  double[] expectedLosses(Table rows, Phase phase) {
    return model.predict(rows, task.read(rows), phase).values;
  }

  /** Returns the standard error of the mean loss, in which the copies of a row count once. */
  double standardError() {
    return Vectors.deviation(risks.risks()) / Math.sqrt(model.copies().draws());
  }

  List<Finding> findings() {
    return Double.isInfinite(limits.highest()) && limits.least() == limits.most()
        ? List.of(
            Finding.Code.CONSTANT_LOSS.of(
                Finding.Severity.UNSUPPORTED,
                "Every source row has the loss %s, so nothing shows how high a loss can be. State its range."
                    .formatted(Words.figure(limits.most()))))
        : List.of();
  }
}
