package io.isodrl.assess;

import io.isodrl.assess.data.EvenSample;
import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.labels.LabelFile;
import io.isodrl.assess.labels.RowChoice;
import io.isodrl.table.shared.Sorting;
import io.isodrl.table.shared.Vectors;
import io.isodrl.table.shared.Words;
import java.util.Arrays;
import java.util.List;

/**
 * A request for rows to label. They are drawn from all that have none or, with periods, from those
 * that no label speaks for yet.
 */
final class LabelRequest {
  private final Settings settings;
  private final Target target;

  /**
   * The number of the whole target's rows that could be drawn, and those among them that are here.
   */
  private final long rowsInAll;

  private final int[] candidates;

  /** For each row, the chance that it had of being a candidate, if the target is a sample. */
  private final double[] rates;

  /** Refuses a request for more rows than there are. */
  LabelRequest(Settings settings, Target target) {
    this.settings = settings;
    this.target = target;
    int[] open =
        target.series.isEmpty()
            ? target.labels.rows(false)
            : target.labels.unspoken(target.periodOfRow);
    rowsInAll = target.table.select(open).sampledFrom();
    rates = new double[target.table.size()];
    for (int[] places : Sorting.ties(periods(open))) {
      int[] rows = Sorting.pick(open, places);
      EvenSample even = new EvenSample(target.table.select(rows), settings.seed);
      Arrays.stream(even.rows).forEach(k -> rates[rows[k]] = even.rate);
    }
    candidates = Arrays.stream(open).filter(row -> rates[row] > 0).toArray();
    if (settings.rowsToLabel > candidates.length) {
      throw tooFew();
    }
  }

  private double[] periods(int[] rows) {
    return Vectors.of(rows.length, k -> target.series.isEmpty() ? 0 : target.periodOfRow[rows[k]]);
  }

  private IllegalArgumentException tooFew() {
    boolean isByPeriod = !target.series.isEmpty();
    if (isByPeriod && candidates.length == 0) {
      return new IllegalArgumentException(
          target.table.name() + ": every period has labels already, so none can be asked for");
    }
    return new IllegalArgumentException(
        "%s: there %s only %s %s, so %d cannot be asked for"
            .formatted(
                target.table.name(),
                candidates.length == 1 ? "is" : "are",
                Words.count(candidates.length, "row"),
                isByPeriod ? "in the periods without labels" : "without a label",
                settings.rowsToLabel));
  }

  List<LabelFile.Line> draw(Baseline source) {
    int[] shuffled =
        Sorting.pick(
            candidates,
            Hashes.shuffle(target.table.select(candidates), source.inputs, settings.seed));
    double[] expected =
        source.expectedLosses(target.table.select(shuffled), settings.phase.quiet());
    double[] groups =
        settings.group == null
            ? new double[shuffled.length]
            : target.table.column(settings.group).select(shuffled).numbers();
    RowChoice choice =
        target.series.isEmpty()
            ? new RowChoice(source.spread, expected, groups, settings.rowsToLabel, settings.seed)
            : RowChoice.byPeriod(
                source.spread, expected, periods(shuffled), settings.rowsToLabel, settings.seed);
    int[] rows = Sorting.pick(shuffled, choice.rows);
    double[] chances = Vectors.of(rows.length, k -> choice.chances[k] * rates[rows[k]]);
    return LabelFile.lines(target.given, source.task.label(), rows, chances, rowsInAll);
  }
}
