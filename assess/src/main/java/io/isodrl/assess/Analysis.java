package io.isodrl.assess;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.balance.TargetEstimate;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Phase;
import io.isodrl.assess.shift.Comparison;
import java.util.ArrayList;
import java.util.List;

/**
 * The steps of the method for one set of target rows, and what is kept of each once its models and
 * working arrays are let go. Labels come in last, so they cannot affect a step before them.
 *
 * @param isWorse whether these rows are a period that raises an {@link Alert}
 * @param findings all that the steps before the labels found
 */
record Analysis(
    Baseline.Summary source,
    ScoredRows.Summary rows,
    ShiftSummary shift,
    LabelFreeRange free,
    Measures measures,
    LabelReview labels,
    boolean isWorse,
    List<Finding> findings) {
  static Analysis of(Baseline source, Target.Part part, Phase phase) {
    ScoredRows rows = ScoredRows.of(source, part, phase.between(0, 0.05));
    Comparison shift = rows.compare(phase.between(0.05, 0.9));
    TargetEstimate estimate = rows.estimate(shift, phase);
    LabelFreeRange free = LabelFreeRange.of(rows, shift, estimate, phase.between(0.9, 1));
    Measures measures = Measures.of(rows, shift, estimate, free.range().guess());
    List<Finding> findings = new ArrayList<>(shift.findings());
    List.of(source.findings(), rows.findings(), free.findings(), measures.findings())
        .forEach(findings::addAll);
    CoveredRows covered = CoveredRows.of(rows, phase.quiet());
    LabelReview labels = LabelReview.of(covered, free.range(), measures.threshold(), phase.quiet());
    Alert alert = new Alert(covered, labels);
    boolean isWorse =
        part.periods() > 0
            && (alert.byLabels()
                || (Code.leaveSupport(findings) && alert.withoutLabels(free, estimate)));
    ShiftSummary moved = ShiftSummary.of(shift, source);
    return new Analysis(
        source.summary(), rows.summary(), moved, free, measures, labels, isWorse, findings);
  }
}
