package io.isodrl.assess;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.balance.TargetEstimate;
import io.isodrl.assess.data.EvenSample;
import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.learn.ExpectedLoss.Prediction;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Regression;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.assess.shift.Support;
import io.isodrl.table.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The target rows that are analysed, and the loss that the source expects of each.
 *
 * @param sample those of the part that are analysed
 * @param order their indices, sorted by their content. The other arrays are in that order
 */
record ScoredRows(
    Baseline source,
    Target.Part part,
    EvenSample sample,
    int[] order,
    Table table,
    Outcomes outcomes,
    Prediction prediction) {
  /**
   * What an assessment keeps of the rows.
   *
   * @param outcomes in the order in which the rows came
   */
  record Summary(String name, int size, long sizeInAll, Outcomes outcomes, List<String> setAside) {}

  /** Labels only break ties in the order, so they change no figure that is without them. */
  static ScoredRows of(Baseline source, Target.Part part, Phase phase) {
    long seed = source.settings().seed;
    EvenSample sample = EvenSample.of(part.table(), seed);
    int[] byLoss = Sorting.pick(sample.rows(), part.labels().select(sample.rows()).order());
    int[] order =
        Sorting.pick(
            byLoss, Hashes.shuffle(part.table().select(byLoss), source.sorted().names(), seed));
    Table table = part.table().select(order);
    Outcomes outcomes = source.task().read(table);
    Prediction expected = source.model().expected().predict(table, outcomes, phase);
    return new ScoredRows(source, part, sample, order, table, outcomes, expected);
  }

  Comparison compare(Phase phase) {
    Settings settings = source.settings();
    List<String> amounts =
        source.task() instanceof Regression model ? List.of(model.prediction()) : List.of();
    List<String> features = part.columns().features();
    boolean hasRepeats = prediction.equalRowsAreRepeats();
    Comparison.Options compared =
        new Comparison.Options(
            settings.solver, settings.seed, features, settings.axes, amounts, hasRepeats);
    return Comparison.of(source.sorted(), table, compared, phase);
  }

  /** Weights that strained to match the rows outside the source would only add noise. */
  TargetEstimate estimate(Comparison shift, Phase phase) {
    BitSet outside = shift.ranking().outsideRows();
    boolean areAllOutside = outside.cardinality() == table.size();
    int[] matched =
        IntStream.range(0, table.size())
            .filter(row -> areAllOutside || !outside.get(row))
            .toArray();
    return source.model().estimate(table, prediction, shift.logOdds(), matched, phase);
  }

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    if (prediction.equalRowsAreRepeats()) {
      findings.addAll(Support.checkRepeats(true, source.risks().size(), source.draws()));
      findings.addAll(Support.checkRepeats(false, table.size(), prediction.draws()));
    }
    return findings;
  }

  Summary summary() {
    Table given = part.table();
    return new Summary(
        given.name(),
        given.size(),
        Math.max(given.size(), part.sizeInAll()),
        part.outcomes(),
        part.columns().setAside());
  }
}
