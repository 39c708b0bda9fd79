package io.isodrl.assess;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.EvenSample;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.labels.Labels;
import io.isodrl.assess.learn.Folds;
import io.isodrl.assess.order.Auc;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Labels that came with the target are taken for a random sample. This warns if their rows can be
 * told from the others, be it only by an id or a date.
 */
final class TypicalLabels {
  /**
   * Labelled rows differ from the rest if a classifier is this many standard errors from chance.
   */
  private static final double UNTYPICAL = 3.5;

  /** That classifier needs no more rows of either kind to find a difference that matters. */
  private static final int COMPARED_ROWS = 5000;

  private TypicalLabels() {}

  static Optional<Finding> check(CoveredRows covered, Phase phase) {
    ScoredRows rows = covered.all();
    Labels labels = rows.part().labels().select(covered.rows());
    if (!rows.part().poolsLabels()
        || labels.given(true).length < Checked.MIN_ROWS
        || labels.given(false).length == 0) {
      return Optional.empty();
    }
    Table table = rows.part().table().select(covered.rows());
    int[] others = Folds.thin(labels.given(false), COMPARED_ROWS);
    int[] even =
        EvenSample.of(table.select(labels.given(true)), rows.source().settings().seed).rows();
    int[] labelled = Folds.thin(Sorting.pick(labels.given(true), even), COMPARED_ROWS);
    Settings settings = rows.source().settings();
    ColumnRoles roles = rows.part().columns();
    List<String> columns = new ArrayList<>(roles.inputs());
    columns.addAll(roles.setAside());
    settings.time().ifPresent(columns::add);
    Table rest = table.select(others);
    Comparison difference =
        Comparison.of(settings.solver, settings.seed, rest, table.select(labelled), columns, phase);
    return difference.auc() - 0.5 <= UNTYPICAL * Auc.noise(others.length, labelled.length)
        ? Optional.empty()
        : Optional.of(
            Code.UNTYPICAL_LABELS.of(Severity.WARNING, Comparison.leaders(difference.drivers())));
  }
}
