package io.isodrl.report;

import static io.isodrl.text.Words.count;
import static io.isodrl.text.Words.figure;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Period;
import io.isodrl.assess.Trust;
import io.isodrl.assess.Trust.Basis;
import io.isodrl.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The periods of the whole target, or of one group, as the cells of a table.
 *
 * @param group its name, or nothing for the whole
 * @param periods in order of time
 */
record Series(String group, List<Period> periods, Optional<GateWords> gate) {
  /** Returns whether a period has a range without labels, be it one that labels then refuted. */
  static boolean hasRange(Assessment period) {
    return period.trust().obstacle().isEmpty();
  }

  /** Returns a period's loss by its labels, unless they are too few to tell. */
  static Optional<Checked> seen(Period period) {
    return period
        .assessment()
        .filter(result -> result.trust().labels() != Basis.TOO_FEW)
        .flatMap(Assessment::checked);
  }

  /** Returns the bound with a miss carried forward, where no labels have taken its place. */
  static OptionalDouble carried(Period period) {
    return period.held().isPresent() ? OptionalDouble.empty() : period.carriedBound();
  }

  /** Returns a period's first and last day, unless its name says as much, or it has none. */
  static String dates(Period period) {
    String from = period.from().replaceFirst("T.*", "");
    String to = period.to().replaceFirst("T.*", "");
    return from.startsWith(period.name()) || from.matches("\\d+")
        ? ""
        : from + " to " + (to.regionMatches(0, from, 0, 5) ? to.substring(5) : to);
  }

  /** Returns a period's name as it stands in a sentence. */
  static String name(Period period) {
    return period.name() + (dates(period).isEmpty() ? "" : " (" + dates(period) + ")");
  }

  boolean fails(Period period) {
    return mark(period).isPresent();
  }

  private Optional<String> mark(Period period) {
    return gate.flatMap(words -> period.assessment().flatMap(words::mark));
  }

  boolean hasLabels() {
    return periods.stream().anyMatch(period -> seen(period).isPresent());
  }

  boolean hasCarried() {
    return periods.stream().anyMatch(period -> carried(period).isPresent());
  }

  /** Returns whether periods follow one whose upper bound failed, and none has held since. */
  boolean endsInMiss() {
    List<Boolean> held = periods.stream().flatMap(period -> period.held().stream()).toList();
    return !held.isEmpty()
        && !held.get(held.size() - 1)
        && seen(periods.get(periods.size() - 1)).isEmpty();
  }

  /**
   * Returns at most so many periods, in order. Of more, half are the latest that raise an alarm.
   */
  private List<Period> shown(int most) {
    List<Integer> latest =
        IntStream.range(0, periods.size()).boxed().sorted(Comparator.reverseOrder()).toList();
    Stream<Integer> alarming =
        latest.stream()
            .filter(k -> periods.get(k).isWorse() || fails(periods.get(k)))
            .limit(most / 2);
    return Stream.concat(alarming, latest.stream())
        .distinct()
        .limit(most)
        .sorted()
        .map(periods::get)
        .toList();
  }

  Grid grid(int most) {
    List<String> header =
        List.of(
            title("By period"),
            "dates",
            "rows",
            "checked",
            "estimate",
            "range",
            "carried",
            "moved",
            "");
    String leftOut =
        periods.size() <= most
            ? ""
            : "Not shown: " + count(periods.size() - most, "earlier period") + ".";
    return new Grid(header, shown(most).stream().map(this::line).toList(), 2, leftOut);
  }

  Optional<Grid> measures(Measures measures, int most) {
    Map<String, Assessment> parts = new LinkedHashMap<>();
    shown(most).forEach(one -> one.assessment().ifPresent(result -> parts.put(one.name(), result)));
    return measures.ofParts(title("Other measures by period"), parts);
  }

  private String title(String words) {
    return group.isEmpty() ? words : words + ": " + group;
  }

  private List<String> line(Period period) {
    if (period.assessment().isEmpty()) {
      return List.of(period.name(), dates(period), "0", "", "", "", "", "", "gap");
    }
    Assessment result = period.assessment().get();
    return List.of(
        period.name(),
        dates(period),
        figure((double) result.targetRowsInAll()),
        seen(period).map(labels -> checked(result, labels)).orElse(""),
        Verdict.estimate(result).stream().mapToObj(Words::figure).findFirst().orElse(""),
        hasRange(result) ? Verdict.range(result.lowerBound(), result.upperBound()) : "",
        carried(period).stream().mapToObj(Words::figure).findFirst().orElse(""),
        result.drivers().stream().findFirst().map(first -> Words.tame(first.feature())).orElse(""),
        remark(period, result.trust()));
  }

  private static String checked(Assessment result, Checked labels) {
    Basis basis = result.trust().labels();
    return figure(labels.targetRisk())
        + (basis == Basis.COMPLETE || !basis.givesRange()
            ? ""
            : " (" + Verdict.range(labels.lowerBound(), labels.upperBound()) + ")");
  }

  private String remark(Period period, Trust trust) {
    List<String> words = new ArrayList<>();
    if (period.isWorse()) {
      words.add("WORSE");
    }
    mark(period).ifPresent(words::add);
    TrustWords.miss(trust).ifPresent(words::add);
    if (period.isShort()) {
      words.add("short");
    }
    String lack = seen(period).isPresent() ? "no answer without labels: " : "no answer: ";
    trust.obstacle().ifPresent(cause -> words.add(lack + cause.code().replace('-', ' ')));
    if (trust.labels() == Basis.TOO_FEW || trust.labels() == Basis.PARTIAL) {
      words.add(trust.labels() == Basis.TOO_FEW ? "few labels" : "partly labelled");
    }
    if (trust.level() == Trust.Level.DOUBTFUL) {
      words.add(trust.labels().givesRange() ? "untypical labels" : "with care");
    }
    return String.join(", ", words);
  }
}
