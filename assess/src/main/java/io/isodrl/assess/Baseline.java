package io.isodrl.assess;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Words;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Task;
import io.isodrl.assess.shift.Axis;
import io.isodrl.solver.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The source, in an order that follows from its content, and what is known from it alone. */
final class Baseline {
  final Settings settings;
  final Task task;
  final List<String> features;
  final Frame table;
  final Outcomes outcomes;
  final Sample risks;
  final Map<String, Double> metrics;

  /** The risk of a row that is unlike any seen. */
  final double highest;

  /** Whether that is only the largest risk seen, and not a limit. */
  final boolean isUnbounded;

  Baseline(Settings settings, Task task, Frame source, List<String> features) {
    this.settings = settings;
    this.task = task;
    this.features = features;
    table = shuffle(source, List.of(task.label()));
    outcomes = task.read(table);
    risks = Sample.of(IntStream.range(0, table.size()).mapToDouble(outcomes::risk).toArray());
    double[] ones = new double[table.size()];
    Arrays.fill(ones, 1);
    metrics = outcomes.metrics(ones);
    double limit = Math.min(settings.high, task.highest());
    isUnbounded = Double.isInfinite(limit);
    highest = isUnbounded ? risks.maxRisk() : limit;
    if (!Double.isFinite((Math.abs(highest) + Math.abs(risks.minRisk())) * 1e12)) {
      throw new IllegalArgumentException(
          source.name()
              + ", column "
              + Words.quote(task.label())
              + ": the losses are too large to sum. Use larger units");
    }
  }

  /**
   * Shuffles by every column that a result rests on, so that rows which tie are interchangeable.
   */
  Frame shuffle(Frame rows, List<String> more) {
    List<String> columns =
        Stream.of(features, task.outputs(), settings.axes.stream().map(Axis::column).toList(), more)
            .flatMap(List::stream)
            .filter(rows::has)
            .toList();
    return rows.select(rows.shuffle(columns, settings.seed));
  }

  List<Finding> findings() {
    return isUnbounded && risks.minRisk() == risks.maxRisk()
        ? List.of(
            new Finding(
                "Every source row has the loss %s, so nothing shows how high a loss can be. State its range."
                    .formatted(Words.figure(highest)),
                true))
        : List.of();
  }
}
