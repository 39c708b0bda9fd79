package io.isodrl.assess;

import io.isodrl.assess.balance.Margin;

/**
 * Decides whether a period is worse than the source: whether a lower bound on its loss is above the
 * source's. Each period gets an equal part of the chance of a false alarm (Bonferroni), so the
 * confidence is that of all the periods at once.
 *
 * <p>Where every row has a label, the labels decide alone. Where some have, the period's part is
 * halved between their bound and the one without them, which may be the narrower.
 */
final class Alert {
  private Alert() {}

  static boolean isRaised(TargetAnalysis period, LabelReview review, int periods) {
    Baseline source = period.source;
    double before = source.risks.meanRisk();
    boolean isComplete = review.isConclusive() && period.labels.rows(false).length == 0;
    int tests = periods * (review.isConclusive() && !isComplete ? 2 : 1);
    Margin margin = new Margin(1 - (1 - source.settings.confidence) / tests);
    if (review.isConclusive() && review.lowerBoundBeyondChance(margin) > before) {
      return true;
    }
    return !isComplete
        && period.isSupported()
        && period.bounds.lowerBound(margin) > before
        && review.checked.filter(labels -> labels.targetRisk() <= before).isEmpty();
  }
}
