package io.isodrl.bench.assess;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Loss;
import io.isodrl.assess.Period;
import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.Margin;
import io.isodrl.assess.balance.Range;
import io.isodrl.assess.balance.SourceModel;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.data.SortedTable;
import io.isodrl.assess.labels.LabelledEstimate;
import io.isodrl.assess.labels.Labels;
import io.isodrl.assess.labels.LossSpread;
import io.isodrl.assess.labels.RowChoice;
import io.isodrl.assess.outcome.Forecasts;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Probabilities;
import io.isodrl.assess.outcome.Regression;
import io.isodrl.assess.outcome.Task;
import io.isodrl.files.TablePair;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solvers;
import io.isodrl.table.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Two real tables that differ by period, site or subgroup, and how the assessment did on them. */
final class NaturalPair {
  static final int LABELS = 100;
  static final int BATCH_ROWS = 200;

  /** The line of pairs.csv, by the names of its columns. */
  private final Map<String, String> facts;

  final double truth;
  final Assessment result;

  /** The range after each of many draws of rows to label. */
  final List<Range> checked;

  /** The same for rows drawn at random, with a textbook interval. */
  final List<Range> textbook;

  /** The target's rows in random batches, unless outcomes may have changed. */
  final List<Period> batches;

  NaturalPair(Path folder, Map<String, String> facts, int draws, SplittableRandom random) {
    this.facts = facts;
    truth = number("truth");
    TablePair both = TablePair.read(folder.resolve(text("source")), folder.resolve(text("target")));
    Table source = both.source();
    Table target = both.target();
    String label = text("label");
    List<String> outputs = List.of(text("outputs").split(" ", -1));
    Loss loss = isRegression() ? Loss.absolute(label, outputs.get(0)) : Loss.error(label, outputs);
    Assessor assessor = Assessor.of(Solvers.fastest()).withSeed(random.nextLong());
    result = assessor.assess(source, target.without(List.of(label)), loss);
    batches = mayDrift() ? List.of() : batches(assessor, source, target, loss);
    Task task =
        isRegression()
            ? new Regression(label, outputs.get(0), false, null)
            : Probabilities.of(
                source,
                new Probabilities.Options(label, outputs, Probabilities.Rule.ERROR, null, null));
    checked = label(task, source, target, draws, random);
    double[] losses = Vectors.of(target.size(), task.read(target)::risk);
    textbook =
        Stream.generate(() -> RandomLabels.range(losses, !isRegression(), random))
            .limit(draws)
            .toList();
  }

  private static List<Period> batches(Assessor assessor, Table source, Table target, Loss loss) {
    int[] shuffled = Sorting.order(new SplittableRandom(1).doubles(target.size()).toArray());
    int[] whole = Arrays.copyOf(shuffled, target.size() / BATCH_ROWS * BATCH_ROWS);
    return assessor.withPeriods(BATCH_ROWS).assess(source, target.select(whole), loss).periods();
  }

  /** This goes below the public API, which would learn the shift again for every draw. */
  private List<Range> label(
      Task task, Table source, Table target, int draws, SplittableRandom random) {
    Outcomes known = task.read(source);
    Outcomes wanted = task.read(target);
    double[] risks = Vectors.of(source.size(), known::risk);
    SourceModel model =
        SourceModel.learn(
            Solvers.fastest(),
            SortedTable.of(source, source.without(List.of(task.label())).names(), Phase.SERIAL),
            risks,
            known instanceof Forecasts forecasts ? forecasts : null,
            random.nextLong(),
            Phase.SERIAL);
    double[] expected = model.expected().predict(target, wanted, Phase.SERIAL).values();
    Sample seen = Sample.of(risks);
    LossSpread spread =
        LossSpread.of(
            risks,
            model.expected().onSource(),
            new LossLimits(0, seen.minRisk(), seen.maxRisk(), task.highest()));
    return random
        .longs(draws)
        .mapToObj(seed -> RowChoice.of(spread, expected, new double[expected.length], LABELS, seed))
        .map(
            choice ->
                LabelledEstimate.of(
                    spread, expected, labels(choice, wanted, expected.length), expected.length, 1))
        .map(estimate -> estimate.range(new Margin(result.confidence()), result.targetRisk()))
        .toList();
  }

  private static Labels labels(RowChoice choice, Outcomes wanted, int size) {
    double[] risks = Vectors.of(size, row -> Double.NaN);
    double[] chances = risks.clone();
    for (int k = 0; k < choice.rows().length; k++) {
      risks[choice.rows()[k]] = wanted.risk(choice.rows()[k]);
      chances[choice.rows()[k]] = choice.chances()[k];
    }
    return Labels.drawn(risks, chances);
  }

  String text(String name) {
    String fact = facts.get(name);
    if (fact == null) {
      throw new IllegalArgumentException("pairs.csv has no column " + name);
    }
    return fact;
  }

  double number(String name) {
    return Double.parseDouble(text(name));
  }

  boolean isRegression() {
    return text("task").equals("regression");
  }

  /** Returns whether the target is of another period or site, where outcomes may have changed. */
  boolean mayDrift() {
    return text("kind").equals("time") || text("kind").equals("site");
  }

  /** An answer that is called unsupported counts as a miss. */
  boolean holds() {
    return result.isSupported() && result.upperBound() >= truth;
  }
}
