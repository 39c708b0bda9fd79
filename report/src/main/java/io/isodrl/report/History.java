package io.isodrl.report;

import static io.isodrl.table.shared.Words.count;
import static io.isodrl.table.shared.Words.figure;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Period;
import io.isodrl.table.shared.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the periods show together, in sentences: the alerts and the track record. */
record History(Verdict verdict) {
  /** Returns the whole target's periods, or each group's. There are none if none were asked for. */
  List<Series> series() {
    if (!verdict.result().periods().isEmpty()) {
      return List.of(new Series("", verdict.result().periods(), verdict.limit()));
    }
    return verdict.result().groups().entrySet().stream()
        .filter(group -> !group.getValue().periods().isEmpty())
        .map(
            group ->
                new Series(Words.tame(group.getKey()), group.getValue().periods(), verdict.limit()))
        .toList();
  }

  boolean exists() {
    return !series().isEmpty();
  }

  private Stream<Period> assessed() {
    return series().stream()
        .flatMap(one -> one.periods().stream())
        .filter(period -> period.assessment().isPresent());
  }

  private long number(Predicate<Period> test) {
    return assessed().filter(test).count();
  }

  long labelled() {
    return number(period -> Series.seen(period).isPresent());
  }

  /** Returns the number of periods of which neither labels nor the features can tell. */
  long unanswered() {
    return number(
        period ->
            Series.seen(period).isEmpty() && !Series.hasRange(period.assessment().orElseThrow()));
  }

  String headline() {
    long all = assessed().count();
    long worse = number(Period::isWorse);
    String before = "It was " + figure(verdict.result().sourceRisk());
    if (unanswered() == all) {
      return "These tables cannot tell what the %s is in any period. %s."
          .formatted(verdict.quantity(), before);
    }
    boolean byLabels =
        number(period -> Series.seen(period).isEmpty() && (worse == 0 || period.isWorse())) == 0;
    String among =
        byLabels && labelled() < all
            ? "the " + count(labelled(), "period") + " with labels"
            : count(all, "period");
    String basis =
        byLabels
            ? "By the labels"
            : labelled() > 0
                ? "By the labels, and elsewhere if the same features still lead to the same"
                    + " outcomes"
                : "If the same features still lead to the same outcomes";
    String claim =
        worse == 0
            ? "is not shown to be worse than before in " + answered(all)
            : "is worse than before in %s of %s%s"
                .formatted(figure((double) worse), among, where());
    String stale =
        Trust.has(verdict.result(), "carried-miss")
            ? " The features did not show that, so later periods may be as bad."
            : "";
    return "%s, the %s %s. %s%s.%s%s"
        .formatted(
            basis,
            verdict.quantity(),
            claim,
            before,
            latest(),
            stale,
            worse == 0 && all > 1 ? pooled() : "");
  }

  private String answered(long all) {
    long answered = all - unanswered();
    return (answered == 1 ? "the one period" : "any of " + count(answered, "period"))
        + (answered < all ? " with an answer" : "");
  }

  /** A rise can be plain in the whole target, and too small to show in any one period. */
  private String pooled() {
    Assessment whole = verdict.result();
    Optional<Assessment.Checked> checked = Trust.checked(whole);
    if (checked.isPresent()) {
      return " By the labels of all periods together it is %s%s%s."
          .formatted(
              Trust.isExact(whole) ? "" : "about ",
              figure(checked.get().targetRisk()),
              Trust.has(whole, "refuted") ? ", above the range without them" : "");
    }
    return whole.isSupported()
        ? " In all periods together it is about %s, with a range of %s without labels."
            .formatted(
                figure(whole.targetRisk()), Verdict.range(whole.lowerBound(), whole.upperBound()))
        : "";
  }

  private String where() {
    List<Series> worse =
        series().stream().filter(one -> one.periods().stream().anyMatch(Period::isWorse)).toList();
    return verdict.result().periods().isEmpty()
        ? ", in " + Words.quoteAll(worse.stream().map(Series::group).toList())
        : ", first in " + assessed().filter(Period::isWorse).findFirst().orElseThrow().name();
  }

  private String latest() {
    return verdict.result().periods().stream()
        .filter(period -> Series.seen(period).isPresent())
        .reduce((earlier, later) -> later)
        .map(
            period ->
                ", and in %s, the latest with labels, it is %s%s"
                    .formatted(
                        period.name(),
                        isExact(period) ? "" : "about ",
                        figure(Series.seen(period).orElseThrow().targetRisk())))
        .orElse("");
  }

  private static boolean isExact(Period period) {
    return Trust.isExact(period.assessment().orElseThrow());
  }

  /** Says how often the bounds without labels have held, if labels have tested any. */
  Optional<String> trackRecord() {
    long tested = number(period -> period.held().isPresent());
    if (tested == 0) {
      return Optional.empty();
    }
    Predicate<Period> wasCarriedTo =
        period -> period.held().isPresent() && period.carriedBound().isPresent();
    long carried = number(wasCarriedTo);
    long heldThen =
        number(
            wasCarriedTo.and(
                period ->
                    Series.seen(period).orElseThrow().targetRisk()
                        <= period.carriedBound().orElseThrow()));
    return Optional.of(
        "Track record: the upper bound without labels held in %s of the %s in which labels tested it.%s%s"
            .formatted(
                figure((double) number(period -> period.held().orElse(false))),
                count(tested, "period"),
                carried == 0
                    ? ""
                    : " With the last miss carried forward, it held in %s of %s."
                        .formatted(figure((double) heldThen), figure((double) carried)),
                number(period -> period.held().isPresent() && !isExact(period)) > 0
                    ? " Where only some rows have labels, that goes by their estimate."
                    : ""));
  }

  /** Says in how many periods the gate is not met, if there is one. */
  Optional<String> gate() {
    long failed =
        series().stream().mapToLong(one -> one.periods().stream().filter(one::fails).count()).sum();
    return verdict.limit().stream()
        .mapToObj(
            limit ->
                failed == 0
                    ? "Every period passes the gate of " + figure(limit) + "."
                    : "The loss may be above the gate of %s in %s."
                        .formatted(figure(limit), count(failed, "period")))
        .findFirst();
  }

  /** Explains the words that the tables use. */
  String legend() {
    return "\"Worse\" is above the source's loss beyond chance, allowing for the number of periods."
        + (series().stream().anyMatch(Series::hasCarried)
            ? " \"Carried\" is the upper bound plus as much as the last labels were above their"
                + " estimate."
            : "");
  }
}
