package io.isodrl.report;

import static io.isodrl.table.shared.Words.count;
import static io.isodrl.table.shared.Words.figure;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Period;
import io.isodrl.table.shared.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The periods of the whole target, or of one group, as the cells of a table.
 *
 * @param group its name, or nothing for the whole
 * @param periods in order of time
 * @param limit the gate, if there is one
 */
record Series(String group, List<Period> periods, OptionalDouble limit) {
  /** One period's cells. Any may be empty. */
  record Row(
      String name,
      String rows,
      String estimate,
      String range,
      String carried,
      String checked,
      String moved,
      String remark) {}

  /** Returns whether a period has a range without labels, be it one that labels then refuted. */
  static boolean hasRange(Assessment period) {
    return Trust.obstacle(period).isEmpty();
  }

  /** Returns a period's loss by its labels, unless they are too few to tell. */
  static Optional<Checked> seen(Period period) {
    return period
        .assessment()
        .flatMap(result -> result.checked().filter(labels -> !Trust.has(result, "few-labels")));
  }

  /** Returns the bound with a miss carried forward, where no labels have taken its place. */
  static OptionalDouble carried(Period period) {
    return period.held().isPresent() ? OptionalDouble.empty() : period.carriedBound();
  }

  boolean fails(Period period) {
    return limit.isPresent() && !period.passes(limit.getAsDouble());
  }

  boolean hasLabels() {
    return periods.stream().anyMatch(period -> seen(period).isPresent());
  }

  boolean hasCarried() {
    return periods.stream().anyMatch(period -> carried(period).isPresent());
  }

  /** Returns at most so many rows, in order. Of more, half are the latest that raise an alarm. */
  List<Row> rows(int most) {
    List<Integer> latest =
        IntStream.range(0, periods.size()).boxed().sorted(Comparator.reverseOrder()).toList();
    List<Integer> alarming =
        latest.stream()
            .filter(k -> periods.get(k).isWorse() || fails(periods.get(k)))
            .limit(most / 2)
            .toList();
    return Stream.concat(alarming.stream(), latest.stream())
        .distinct()
        .limit(most)
        .sorted()
        .map(k -> row(periods.get(k)))
        .toList();
  }

  /** Says what {@link #rows} leaves out, or nothing. */
  String leftOut(int most) {
    return periods.size() <= most
        ? ""
        : "Not shown: " + count(periods.size() - most, "earlier period") + ".";
  }

  private Row row(Period period) {
    if (period.assessment().isEmpty()) {
      return new Row(period.name(), "0", "", "", "", "", "", "gap");
    }
    Assessment result = period.assessment().get();
    boolean hasRange = hasRange(result);
    return new Row(
        period.name(),
        figure((double) result.targetRowsInAll()),
        hasRange ? figure(result.targetRisk()) : "",
        hasRange ? Verdict.range(result.lowerBound(), result.upperBound()) : "",
        carried(period).stream().mapToObj(Words::figure).findFirst().orElse(""),
        seen(period).map(labels -> checked(result, labels)).orElse(""),
        result.drivers().stream().findFirst().map(first -> Words.tame(first.feature())).orElse(""),
        remark(period, result));
  }

  private static String checked(Assessment result, Checked labels) {
    return figure(labels.targetRisk())
        + (Trust.isExact(result) || Trust.checked(result).isEmpty()
            ? ""
            : " (" + Verdict.range(labels.lowerBound(), labels.upperBound()) + ")");
  }

  private String remark(Period period, Assessment result) {
    List<String> words = new ArrayList<>();
    if (period.isWorse()) {
      words.add("WORSE");
    }
    if (fails(period)) {
      words.add("fails gate");
    }
    if (!period.held().orElse(true)) {
      words.add("above range");
    }
    if (period.isShort()) {
      words.add("short");
    }
    if (!hasRange(result)) {
      words.add(
          "no answer"
              + (seen(period).isPresent() ? " without labels" : "")
              + ": "
              + Trust.obstacle(result).orElseThrow().replace('-', ' '));
    }
    for (String code : List.of("few-labels", "partly-labelled", "untypical-labels")) {
      if (Trust.has(result, code)) {
        words.add(code.replace('-', ' '));
      }
    }
    return String.join(", ", words);
  }
}
