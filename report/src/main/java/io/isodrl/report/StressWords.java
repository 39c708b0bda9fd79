package io.isodrl.report;

import static java.util.stream.Collectors.joining;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.UncertaintySet.Ball;
import io.isodrl.solver.UncertaintySet.Bounds;
import io.isodrl.stress.Axis;
import io.isodrl.stress.Axis.Direction;
import io.isodrl.stress.Range;
import io.isodrl.stress.StressResult;
import io.isodrl.stress.StressResult.Stated;
import io.isodrl.text.TextTable;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The sentences of a stress test, which the terminal and the page share. They are for a reader who
 * has not heard of a divergence.
 */
record StressWords(
    StressResult result, List<String> warnings, List<String> notes, Optional<Gate> gate) {
  /** A limit on the first measure, and why it is not kept if it is not. */
  record Gate(double limit, Optional<String> failure) {}

  static final String NO_FORECAST =
      "This is what the scenario allows for these rows, and no forecast: a population that differs"
          + " in other ways can fall outside it.";

  static final String LEAST_SHIFT =
      "The least shift is the gentlest reweighting, in this direction, that meets the facts.";

  static final String BY_CHANCE =
      "\"By chance\" is what the same search finds once the losses are shuffled. A column matters"
          + " as far as it goes beyond that.";

  /** More would not be read in a sentence. */
  private static final int MAX_FACTS = 3;

  private static final int MAX_RANGES = 2;

  Range first() {
    return result.ranges().get(0);
  }

  /** Returns "highest" or "lowest": the end at which the first measure is worst. */
  String worstEnd() {
    return first().measure().isHigherBetter() ? "lowest" : "highest";
  }

  String headline() {
    List<Range> shown = result.ranges().stream().limit(MAX_RANGES).toList();
    return shown.stream()
        .map(StressWords::outcome)
        .collect(joining(". The ", "If " + premise() + ", the ", "."));
  }

  private static String outcome(Range range) {
    Digits digits = Digits.of(range);
    String highest = digits.figure(range.highest().value());
    String lowest = range.lowest().map(end -> digits.figure(end.value())).orElse("");
    return "%s, now %s, %s"
        .formatted(
            range.title(),
            digits.figure(range.now()),
            lowest.isEmpty()
                ? "can be as high as " + highest
                : lowest.equals(highest)
                    ? "comes to " + highest
                    : "can be anywhere from " + lowest + " to " + highest);
  }

  private String premise() {
    List<Stated> facts = result.facts();
    if (facts.size() > MAX_FACTS) {
      return "the " + facts.size() + " stated facts hold";
    }
    if (!facts.isEmpty()) {
      return facts.stream()
          .map(
              fact ->
                  now(fact).equals(after(fact))
                      ? fact.subject() + " stays at " + now(fact)
                      : "%s goes from %s to %s".formatted(fact.subject(), now(fact), after(fact)))
          .collect(joining(" and "));
    }
    return "the rows shift "
        + (result.axes().isEmpty()
            ? result.hasOwnOrder() ? "along the stated order" : "in any direction"
            : result.axes().stream().map(Axis::toString).collect(joining(" and ", "towards ", "")))
        + ", "
        + size(result.set());
  }

  static String now(Stated fact) {
    return figure(fact, fact.now());
  }

  static String after(Stated fact) {
    return fact.from() == fact.to()
        ? figure(fact, fact.to())
        : "between " + figure(fact, fact.from()) + " and " + figure(fact, fact.to());
  }

  private static String figure(Stated fact, double value) {
    return fact.isShare()
        ? Digits.percent(value)
        : Digits.among(fact.now(), fact.from(), fact.to()).figure(value);
  }

  /** Leaving out a share s of the rows is a shift of KL divergence −log(1 − s). */
  private static String size(UncertaintySet set) {
    String cap = Words.figure(set.cap());
    if (set instanceof Bounds bounds) {
      return "with each row counting %s times as much as today"
          .formatted(
              Double.isFinite(set.cap())
                  ? "from " + Words.figure(bounds.lower()) + " to " + cap
                  : "at least " + Words.figure(bounds.lower()));
    }
    Ball ball = (Ball) set;
    return ball.divergence().equals(Divergence.kl())
        ? "no further than if %s of them were left out"
            .formatted(Words.percent(-Math.expm1(-ball.radius())))
        : "by a " + ball.divergence() + " divergence of at most " + Words.figure(ball.radius());
  }

  /** Says how large the shift may be, and where that comes from. */
  String size() {
    UncertaintySet set = result.set();
    String sentence =
        (set instanceof Ball ? "The rows may shift " : "The mix may change, ") + size(set);
    if (set instanceof Ball ball) {
      sentence +=
          (ball.divergence().equals(Divergence.kl())
                  ? " (a KL radius of " + TextTable.rounded(ball.radius(), 3) + ")"
                  : "")
              + (Double.isFinite(set.cap())
                  ? ", and none may count over "
                      + Words.figure(set.cap())
                      + " times as much as today"
                  : "");
    }
    return result.isSetStated()
        ? sentence + "."
        : "No size was stated, so the shift may be twice as large as the facts need. "
            + sentence
            + ".";
  }

  /** Says which rows the shift favours. */
  String direction() {
    List<Axis> ranked =
        result.axes().stream().filter(axis -> axis.direction() != Direction.CATEGORIES).toList();
    Optional<String> within =
        result.axes().stream()
            .filter(axis -> axis.direction() == Direction.CATEGORIES)
            .map(axis -> Words.quote(axis.column()))
            .findFirst();
    if (ranked.isEmpty() && !result.hasOwnOrder()) {
      return within
          .map(
              name ->
                  "Only the mix of "
                      + name
                      + " changes: rows of one category gain or lose alike."
                      + stray())
          .orElse("Any row may gain or lose weight.");
    }
    String favoured =
        ranked.isEmpty()
            ? "The shift follows the stated order: a later row in it never gains less weight."
            : "The shift favours %s: a row that is further along%s never gains less weight."
                .formatted(
                    ranked.stream().map(Axis::toString).collect(joining(" and ")),
                    ranked.size() > 1 ? " in each" : "");
    return favoured
        + within
            .map(name -> " That holds within each " + name + ", whose mix may change freely.")
            .orElse("")
        + result
            .bins()
            .map(bins -> " Rows in the same one of " + bins + " bins of each column gain alike.")
            .orElse("")
        + stray();
  }

  private String stray() {
    return result.stray() > 0
        ? " " + Words.percent(result.stray()) + " of the new population need not follow that."
        : "";
  }

  /** Says what sampling error is allowed for. */
  String sampling() {
    if (result.confidence().isEmpty()) {
      return "The ranges are exact for these %s, and make no allowance for sampling error."
          .formatted(Words.count(result.rows(), "row"));
    }
    return "The %s bound allows for sampling error at the worse end. It is approximate, takes the rows to be independent, and cannot foresee a loss beyond any seen."
        .formatted(confidence());
  }

  /** Returns the confidence in percent, or nothing. */
  String confidence() {
    return result.confidence().stream()
        .mapToObj(level -> TextTable.rounded(100 * level, 6) + "%")
        .collect(joining());
  }

  List<String> assumptions() {
    List<String> all = new ArrayList<>();
    all.add(
        "Only the mix of rows changes. Each kind of row keeps the outcomes that it has today, and"
            + " no new kind appears.");
    all.add(
        "The shift has the direction and at most the size that are given above. A few facts do"
            + " not describe a population, and real changes often go beyond such a range.");
    all.add(sampling());
    if (result.axes().size() > 1 && result.bins().isEmpty()) {
      all.add(
          "Along several columns the ends also follow chance patterns in these rows, which makes"
              + " the ranges wider.");
    }
    return all;
  }

  /** Says whether the limit is kept, if there is one. */
  Optional<String> verdict() {
    return gate.map(
        judged ->
            judged
                .failure
                .map(reason -> "The test fails: " + reason + ".")
                .orElseGet(() -> pass(judged.limit)));
  }

  private String pass(double limit) {
    return "The test passes: the %s stays within the limit of %s%s."
        .formatted(
            first().title(),
            TextTable.rounded(limit, 12),
            result.groups().isEmpty() ? "" : ", in every group too");
  }
}
