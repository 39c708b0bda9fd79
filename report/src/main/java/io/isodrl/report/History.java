package io.isodrl.report;

import static io.isodrl.text.Words.count;
import static io.isodrl.text.Words.figure;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Period;
import io.isodrl.assess.Trust;
import io.isodrl.assess.Trust.Basis;
import io.isodrl.assess.Trust.Outcome;
import io.isodrl.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the periods show together, in sentences: the alerts and the track record. */
record History(Verdict verdict) {
  /** Returns the whole target's periods, or each group's. There are none if none were asked for. */
  List<Series> series() {
    if (!verdict.result().periods().isEmpty()) {
      return List.of(new Series("", verdict.result().periods(), verdict.gate()));
    }
    return verdict.result().groups().entrySet().stream()
        .filter(group -> !group.getValue().periods().isEmpty())
        .map(
            group ->
                new Series(Words.tame(group.getKey()), group.getValue().periods(), verdict.gate()))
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
        series().stream().anyMatch(Series::endsInMiss)
            ? " The features did not show all of that loss, so later periods may be as bad."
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
    Optional<Assessment.Checked> checked = Verdict.checked(whole);
    if (checked.isPresent()) {
      return " By the labels of all periods together it is %s%s%s."
          .formatted(
              whole.trust().labels() == Basis.COMPLETE ? "" : "about ",
              figure(checked.get().targetRisk()),
              whole.trust().upperBound() == Outcome.FAILED ? ", above the range without them" : "");
    }
    return Verdict.estimate(whole).isPresent()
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
        : ", first in " + Series.name(assessed().filter(Period::isWorse).findFirst().orElseThrow());
  }

  private String latest() {
    return verdict.result().periods().stream()
        .filter(period -> Series.seen(period).isPresent())
        .reduce((earlier, later) -> later)
        .map(
            period ->
                ", and in %s, the latest with labels, it is %s%s"
                    .formatted(
                        Series.name(period),
                        isExact(period) ? "" : "about ",
                        figure(Series.seen(period).orElseThrow().targetRisk())))
        .orElse("");
  }

  private static boolean isExact(Period period) {
    return period.assessment().orElseThrow().trust().labels() == Basis.COMPLETE;
  }

  /** Says how often the bounds without labels have held, if labels have tested any. */
  Optional<String> trackRecord() {
    List<Outcome> upper = outcomes(Trust::upperBound);
    if (upper.isEmpty()) {
      return Optional.empty();
    }
    List<Outcome> lower = outcomes(Trust::lowerBound);
    List<Outcome> carried = outcomes(Trust::carriedBound);
    return Optional.of(
        "Track record: labels tested the range without them in "
            + count(upper.size(), "period")
            + ". The upper bound "
            + tally(upper)
            + (lower.isEmpty() ? "" : " The lower bound " + tally(lower))
            + (carried.isEmpty() || !upper.contains(Outcome.FAILED)
                ? ""
                : " With the last miss carried forward, the upper bound " + tally(carried))
            + (upper.contains(Outcome.UNDECIDED) || lower.contains(Outcome.UNDECIDED)
                ? " \"Undecided\" means that the labels were too few to tell."
                : ""));
  }

  private List<Outcome> outcomes(Function<Trust, Outcome> test) {
    return assessed()
        .map(period -> test.apply(period.assessment().orElseThrow().trust()))
        .filter(outcome -> outcome != Outcome.UNTESTED)
        .toList();
  }

  private static String tally(List<Outcome> outcomes) {
    Map<Outcome, String> verbs =
        Map.of(Outcome.HELD, "held", Outcome.FAILED, "failed", Outcome.UNDECIDED, "was undecided");
    List<Outcome> kinds = outcomes.stream().distinct().sorted().toList();
    if (kinds.size() == 1) {
      int size = outcomes.size();
      return verbs.get(kinds.get(0))
          + (size == 1 ? "." : size == 2 ? " in both." : " in all " + figure(size) + ".");
    }
    return kinds.stream()
        .map(kind -> verbs.get(kind) + " in " + figure(Collections.frequency(outcomes, kind)))
        .collect(Collectors.joining(", ", "", "."));
  }

  /** Explains the words that the tables use. */
  String legend() {
    return (labelled() > 0
            ? "\"Checked\" is by the labels, and the estimate and the range are without them. "
            : "")
        + "\"Worse\" is above the source's loss beyond chance, allowing for the number of periods."
        + (series().stream().anyMatch(Series::hasCarried)
            ? " \"Carried\" is the upper bound plus as much as the last labels were above their"
                + " estimate."
            : "");
  }
}
