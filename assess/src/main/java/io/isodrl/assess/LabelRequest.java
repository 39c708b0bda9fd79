package io.isodrl.assess;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.assess.data.EvenSample;
import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.labels.LabelFile;
import io.isodrl.assess.labels.Labels;
import io.isodrl.assess.labels.RowChoice;
import io.isodrl.assess.period.Timeline;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A request for rows to label. They are drawn from all that have none or, with periods, from those
 * that no label speaks for yet.
 *
 * @param rowsInAll the number of the whole target's rows that could be drawn
 * @param candidates those among them that are here
 * @param rates for each row, the chance that it had of being a candidate
 */
record LabelRequest(Target target, long rowsInAll, int[] candidates, double[] rates) {
  /** Returns the request that some settings make, and refuses one for more rows than there are. */
  static Optional<LabelRequest> of(Settings settings, Target target) {
    if (settings.rowsToLabel == 0) {
      return Optional.empty();
    }
    Table table = target.whole().table();
    Labels labels = target.whole().labels();
    Timeline timeline = target.timeline();
    int[] open = timeline.isEmpty() ? labels.rows(false) : labels.unspoken(timeline.periodOfRow());
    double[] rates = new double[table.size()];
    for (int[] places : Sorting.ties(periods(timeline, open))) {
      int[] rows = Sorting.pick(open, places);
      EvenSample even = EvenSample.of(table.select(rows), settings.seed);
      Arrays.stream(even.rows()).forEach(k -> rates[rows[k]] = even.rate());
    }
    int[] candidates = Arrays.stream(open).filter(row -> rates[row] > 0).toArray();
    if (candidates.length == 0 && !timeline.isEmpty()) {
      throw new IllegalArgumentException(
          table.name() + ": every period has labels already, so none can be asked for");
    } else if (settings.rowsToLabel > candidates.length) {
      String where = timeline.isEmpty() ? "without a label" : "in the periods without labels";
      throw new IllegalArgumentException(
          "%s: it has only %s %s, so %d cannot be asked for"
              .formatted(
                  table.name(),
                  Words.count(candidates.length, "row"),
                  where,
                  settings.rowsToLabel));
    }
    return Optional.of(
        new LabelRequest(target, table.select(open).sampledFrom(), candidates, rates));
  }

  private static double[] periods(Timeline timeline, int[] rows) {
    return Vectors.of(rows.length, k -> timeline.isEmpty() ? 0 : timeline.periodOfRow()[rows[k]]);
  }

  List<RowToLabel> draw(Baseline source) {
    Settings settings = source.settings();
    Table table = target.whole().table();
    int[] shuffled =
        Sorting.pick(
            candidates,
            Hashes.shuffle(table.select(candidates), source.sorted().names(), settings.seed));
    double[] expected = source.expectedLosses(table.select(shuffled), settings.phase.quiet());
    double[] periods = periods(target.timeline(), shuffled);
    double[] groups =
        settings.group == null ? periods : table.column(settings.group).select(shuffled).numbers();
    RowChoice choice =
        target.timeline().isEmpty()
            ? RowChoice.of(source.spread(), expected, groups, settings.rowsToLabel, settings.seed)
            : RowChoice.byPeriod(
                source.spread(), expected, periods, settings.rowsToLabel, settings.seed);
    int[] rows = Sorting.pick(shuffled, choice.rows());
    double[] chances = Vectors.of(rows.length, k -> choice.chances()[k] * rates[rows[k]]);
    return LabelFile.lines(target.given(), source.task().label(), rows, chances, rowsInAll);
  }
}
