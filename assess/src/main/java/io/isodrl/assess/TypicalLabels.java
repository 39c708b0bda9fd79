package io.isodrl.assess;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.data.SortedTable;
import io.isodrl.assess.labels.LabelledEstimate;
import io.isodrl.assess.learn.Folds;
import io.isodrl.assess.order.Auc;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.table.shared.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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

  static Optional<Finding> check(TargetAnalysis target, Phase phase) {
    int[] labelled = Folds.thin(target.labels.given(true), COMPARED_ROWS);
    int[] others = Folds.thin(target.labels.given(false), COMPARED_ROWS);
    if (labelled.length < LabelledEstimate.MIN_LABELS || others.length == 0) {
      return Optional.empty();
    }
    Settings settings = target.source.settings;
    List<String> columns =
        Stream.of(
                target.columns.inputs(),
                target.columns.setAside(),
                settings.time().stream().toList())
            .flatMap(List::stream)
            .toList();
    Comparison difference =
        new Comparison(
            settings.solver,
            new SortedTable(target.table.select(others), columns, phase),
            target.table.select(labelled),
            new Comparison.Options(columns),
            settings.seed,
            phase);
    if (difference.auc() - 0.5 <= UNTYPICAL * Auc.noise(others.length, labelled.length)) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.Code.UNTYPICAL_LABELS.of(
            Finding.Severity.WARNING,
            "The target's labelled rows differ from its others, most in %s. The checked range takes them for a random sample, so it may be wrong."
                .formatted(Words.quoteAll(difference.leaders()))));
  }
}
