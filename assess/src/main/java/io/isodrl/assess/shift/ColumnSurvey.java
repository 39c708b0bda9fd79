package io.isodrl.assess.shift;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.data.Ranks;
import io.isodrl.assess.learn.Feature;
import io.isodrl.assess.learn.NormalScores;
import io.isodrl.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds what is odd about one feature, from its ranks in both tables. */
record ColumnSurvey(Ranks ranks, int sources, int targets) {
  /** A feature that is new in this share of the target's rows tells the tables apart. */
  static final double MOSTLY = 0.5;

  /** A jump in missing cells is at least this large, and this many standard errors. */
  private static final double JUMP = 0.02;

  private static final double JUMP_ERRORS = 3.3;

  /** A smaller share of the target may lie just outside the source's range without a word. */
  private static final double STRAYS = 0.002;

  /** One value this many of the source's ranges away from it is worth a word, as −999 would be. */
  private static final double FAR = 2;

  /** A classifier learns nothing of a text that has fewer rows than this in both tables. */
  private static final int RARE = 5;

  /**
   * What was found.
   *
   * @param feature its form for the models
   * @param isTelltale whether it alone tells most target rows from every source row
   */
  record Result(
      String name, Feature feature, String movement, List<Finding> findings, boolean isTelltale) {}

  /** Is told whether one wild value here can be a wild loss, as in a predicted number. */
  Result run(NormalScores scores, boolean entersLoss) {
    double before = (double) ranks.inSource(0) / sources;
    double after = (double) ranks.inTarget(0) / targets;
    List<Finding> findings = new ArrayList<>();
    (ranks.isOrdered() ? checkRange(entersLoss) : checkTexts()).ifPresent(findings::add);
    boolean isTelltale = Code.VALUES_APART.isIn(findings);
    if (isJump(before, after)) {
      findings.add(report(Code.MISSING_CELLS, true, before, after));
      isTelltale |= (before == 0 && after >= MOSTLY) || (before == 1 && after <= 1 - MOSTLY);
    }
    if (ranks.isLostToRounding()) {
      findings.add(report(Code.ROUNDING, true));
    }
    return new Result(
        ranks.name(),
        new Feature(ranks, sources, scores),
        Movement.describe(ranks, sources),
        findings,
        isTelltale);
  }

  private Optional<Finding> checkRange(boolean entersLoss) {
    if (ranks.inSource(0) == sources) {
      return Optional.empty();
    }
    int outside = 0;
    int low = 1;
    int high = ranks.distinct();
    while (ranks.inSource(low) == 0) {
      outside += ranks.inTarget(low++);
    }
    while (ranks.inSource(high) == 0) {
      outside += ranks.inTarget(high--);
    }
    List<String> span =
        IntStream.of(low, high).distinct().mapToObj(end -> Movement.brief(ranks, end)).toList();
    if (outside >= MOSTLY * targets && Support.isTooManyBeyond(outside, sources, targets)) {
      boolean isDate = ranks.kind() == Column.Kind.DATES;
      return Optional.of(report(Code.VALUES_APART, true, isDate, share(outside), span));
    }
    double below = ranks.value(low) - ranks.value(1);
    double above = ranks.value(ranks.distinct()) - ranks.value(high);
    boolean isBeyondChance =
        outside >= STRAYS * targets && Support.isTooManyBeyond(outside, sources, targets);
    boolean isFar = Math.max(below, above) > FAR * (ranks.value(high) - ranks.value(low));
    boolean isGrave =
        (isBeyondChance && isNotable(outside)) || (isFar && (entersLoss || isNotable(outside)));
    String furthest = Movement.brief(ranks, below > above ? 1 : ranks.distinct());
    return isBeyondChance || isFar
        ? Optional.of(report(Code.OUT_OF_RANGE, isGrave, span, share(outside), furthest))
        : Optional.empty();
  }

  private Optional<Finding> checkTexts() {
    IntPredicate isNew = rank -> ranks.inSource(rank) == 0 && ranks.inTarget(rank) > 0;
    int unseen = targetRows(isNew);
    if (unseen == 0) {
      return Optional.empty();
    }
    boolean isAlarming = isNotable(unseen) && isBeyondChance(unseen);
    boolean isMost = unseen >= MOSTLY * targets;
    if (isMost && targetRows(rank -> ranks.inBoth(rank) < RARE) >= MOSTLY * targets) {
      return Optional.of(report(Code.RARE_CATEGORIES, isAlarming, share(unseen)));
    }
    int[] fresh = Ranks.byCount(ranks.valueRanks().filter(isNew), ranks::inTarget);
    List<String> texts = Arrays.stream(fresh).mapToObj(ranks::describe).toList();
    Code code = isMost ? Code.TEXTS_APART : Code.UNSEEN_CATEGORIES;
    return Optional.of(report(code, isAlarming || isMost, share(unseen), texts));
  }

  /**
   * With no shift, a new row's text is unseen about as often as a source row's is the only one of
   * its kind (Good, 1953).
   */
  private boolean isBeyondChance(int unseen) {
    double lone =
        (double) ranks.valueRanks().filter(rank -> ranks.inSource(rank) == 1).count() / sources;
    return (double) unseen / targets - lone
        > JUMP_ERRORS * Math.sqrt(lone * (2.0 / sources + 1.0 / targets));
  }

  private boolean isNotable(int rows) {
    return rows >= Code.NOTABLE_SHARE * targets;
  }

  private boolean isJump(double before, double after) {
    double pooled = (double) ranks.inBoth(0) / ranks.size();
    double error = Math.sqrt(pooled * (1 - pooled) * (1.0 / sources + 1.0 / targets));
    return Math.abs(after - before) >= Math.max(JUMP, JUMP_ERRORS * error);
  }

  private int targetRows(IntPredicate chosen) {
    return ranks.valueRanks().filter(chosen).map(ranks::inTarget).sum();
  }

  private double share(int rows) {
    return (double) rows / targets;
  }

  private Finding report(Code code, boolean couldMoveTheAnswer, Object... values) {
    return code.about(ranks.name(), Code.warningIf(couldMoveTheAnswer), values);
  }
}
