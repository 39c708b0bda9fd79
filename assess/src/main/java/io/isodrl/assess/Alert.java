package io.isodrl.assess;

import static java.util.Objects.requireNonNull;

import io.isodrl.assess.balance.Margin;
import io.isodrl.assess.balance.TargetEstimate;
import io.isodrl.assess.data.Code;

/**
 * Decides whether a period is worse than the source: whether a lower bound on its loss is above the
 * source's. Each period gets an equal part of the chance of a false alarm (Bonferroni), so the
 * confidence is that of all the periods at once.
 *
 * <p>Where every row has a label, the labels decide alone. Where some have, the period's part is
 * halved between their bound and the one without them, which may be the narrower.
 */
record Alert(CoveredRows covered, LabelReview review) {
  boolean byLabels() {
    Baseline source = covered.all().source();
    double error = source.spread().lossDeviation() / Math.sqrt(source.draws());
    return isConclusive()
        && covered.withRest(
                requireNonNull(covered.estimate()).lowerBoundBeyondChance(margin(), error),
                source.limits().lowest())
            > source.risks().meanRisk();
  }

  boolean withoutLabels(LabelFreeRange free, TargetEstimate estimate) {
    Baseline source = covered.all().source();
    double before = source.risks().meanRisk();
    return !isComplete()
        && free.lowerBound(estimate, source.limits(), margin()) > before
        && review.checked().filter(labels -> labels.targetRisk() <= before).isEmpty();
  }

  /** Returns whether there are labels enough, and nothing speaks against them. */
  private boolean isConclusive() {
    return covered.hasRange() && !Code.UNTYPICAL_LABELS.isIn(review.findings());
  }

  private boolean isComplete() {
    return isConclusive() && covered.all().part().labels().rows(false).length == 0;
  }

  private Margin margin() {
    int tests = covered.all().part().periods() * (isConclusive() && !isComplete() ? 2 : 1);
    return new Margin(1 - (1 - covered.all().source().settings().confidence) / tests);
  }
}
