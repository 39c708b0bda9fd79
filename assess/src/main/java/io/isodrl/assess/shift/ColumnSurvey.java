package io.isodrl.assess.shift;

import static io.isodrl.table.shared.Words.percent;

import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Finding.Code;
import io.isodrl.assess.data.Finding.Severity;
import io.isodrl.assess.data.Ranks;
import io.isodrl.assess.learn.Feature;
import io.isodrl.assess.learn.NormalScores;
import io.isodrl.table.Column;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/** One feature in both tables: its form for the models, how it moved, and what is odd about it. */
final class ColumnSurvey {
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

  final String name;
  final Feature feature;
  final String movement;
  final List<Finding> findings = new ArrayList<>();

  /** Whether a model can tell most target rows from every source row by this feature alone. */
  final boolean isTelltale;

  private final int sources;
  private final int targets;

  /** Whether one wild value here can be a wild loss, as in a predicted number. */
  private final boolean entersLoss;

  ColumnSurvey(Ranks ranks, int sources, NormalScores scores, boolean entersLoss) {
    this.entersLoss = entersLoss;
    this.sources = sources;
    targets = ranks.size() - sources;
    name = ranks.name();
    feature = new Feature(ranks, sources, scores);
    movement = Movement.describe(ranks, sources);
    boolean novel = ranks.isOrdered() ? checkRange(ranks) : checkTexts(ranks);
    isTelltale = checkMissing(ranks) || novel;
    if (ranks.isLostToRounding()) {
      report(
          Code.ROUNDING,
          true,
          "varies only past its sixth digit, which is taken for rounding. If that is real, subtract"
              + " a constant from it.");
    }
  }

  private boolean checkRange(Ranks ranks) {
    if (ranks.inSource(0) == sources) {
      return false;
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
    String range =
        low == high
            ? "the source's one value, " + Movement.brief(ranks, low)
            : "the source's range of "
                + Movement.brief(ranks, low)
                + " to "
                + Movement.brief(ranks, high);
    if (outside >= MOSTLY * targets && Chance.isTooManyBeyond(outside, sources, targets)) {
      report(
          Code.TELLS_APART,
          true,
          "tells the tables apart, as %s does: in %s of the target's rows it is outside %s."
              .formatted(
                  ranks.kind() == Column.Kind.DATES ? "a date" : "an id or a date",
                  share(outside),
                  range));
      return true;
    }
    double below = ranks.value(low) - ranks.value(1);
    double above = ranks.value(ranks.distinct()) - ranks.value(high);
    boolean isBeyondChance =
        outside >= STRAYS * targets && Chance.isTooManyBeyond(outside, sources, targets);
    boolean isFar = Math.max(below, above) > FAR * (ranks.value(high) - ranks.value(low));
    if (isBeyondChance || isFar) {
      report(
          Code.OUT_OF_RANGE,
          (isBeyondChance && isNotable(outside)) || (isFar && (entersLoss || isNotable(outside))),
          "is outside %s, in %s of the target's rows, and reaches %s."
              .formatted(
                  range,
                  share(outside),
                  Movement.brief(ranks, below > above ? 1 : ranks.distinct())));
    }
    return false;
  }

  private boolean checkTexts(Ranks ranks) {
    IntPredicate isNew = rank -> ranks.inSource(rank) == 0 && ranks.inTarget(rank) > 0;
    int unseen = targetRows(ranks, isNew);
    if (unseen == 0) {
      return false;
    }
    boolean isAlarming = isNotable(unseen) && isBeyondChance(ranks, unseen);
    if (unseen >= MOSTLY * targets
        && targetRows(ranks, rank -> ranks.inBoth(rank) < RARE) >= MOSTLY * targets) {
      report(
          Code.UNSEEN_CATEGORIES,
          isAlarming,
          "tells the tables apart as an id does: %s of the target's rows have a text that the source lacks. Its texts are too rare to learn from, so a shift in them cannot be seen."
              .formatted(share(unseen)));
      return false;
    }
    List<String> texts =
        ranks
            .valueRanks()
            .filter(isNew)
            .boxed()
            .sorted(Comparator.comparingInt(rank -> -ranks.inTarget(rank)))
            .map(ranks::describe)
            .toList();
    boolean isMost = unseen >= MOSTLY * targets;
    report(
        isMost ? Code.TELLS_APART : Code.UNSEEN_CATEGORIES,
        isAlarming || isMost,
        "%shas categories unseen in the source, in %s of the target's rows: %s."
            .formatted(
                isMost ? "tells the tables apart. It " : "", share(unseen), Words.quoteAll(texts)));
    return isMost;
  }

  /**
   * With no shift, a new row's text is unseen about as often as a source row's is the only one of
   * its kind (Good, 1953).
   */
  private boolean isBeyondChance(Ranks ranks, int unseen) {
    double lone =
        (double) ranks.valueRanks().filter(rank -> ranks.inSource(rank) == 1).count() / sources;
    return (double) unseen / targets - lone
        > JUMP_ERRORS * Math.sqrt(lone * (2.0 / sources + 1.0 / targets));
  }

  private boolean isNotable(int rows) {
    return rows >= Finding.NOTABLE_SHARE * targets;
  }

  private boolean checkMissing(Ranks ranks) {
    double before = (double) ranks.inSource(0) / sources;
    double after = (double) ranks.inTarget(0) / targets;
    double pooled = (double) ranks.inBoth(0) / ranks.size();
    double error = Math.sqrt(pooled * (1 - pooled) * (1.0 / sources + 1.0 / targets));
    if (Math.abs(after - before) < Math.max(JUMP, JUMP_ERRORS * error)) {
      return false;
    }
    report(
        Code.MISSING_CELLS,
        true,
        "is missing in %s of the source's rows and in %s of the target's."
            .formatted(percent(before), percent(after)));
    return (before == 0 && after >= MOSTLY) || (before == 1 && after <= 1 - MOSTLY);
  }

  private static int targetRows(Ranks ranks, IntPredicate chosen) {
    return ranks.valueRanks().filter(chosen).map(ranks::inTarget).sum();
  }

  private String share(int rows) {
    return percent((double) rows / targets);
  }

  private void report(Code code, boolean couldMoveTheAnswer, String predicate) {
    findings.add(code.about(name, Severity.warningIf(couldMoveTheAnswer), predicate));
  }
}
