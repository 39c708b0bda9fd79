package io.isodrl.report;

import io.isodrl.stress.Range;
import io.isodrl.stress.Range.End;
import io.isodrl.stress.StressResult;
import io.isodrl.stress.StressResult.Group;
import io.isodrl.stress.StressResult.Moved;
import io.isodrl.stress.StressResult.Scanned;
import io.isodrl.text.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of a stress test, which the terminal and the page share. */
record StressTables(StressWords words) {
  /**
   * A table whose first column holds names, and the others figures.
   *
   * @param header its columns
   * @param lines its rows
   * @param leftOut says what did not fit, or is empty
   */
  record Grid(List<String> header, List<Line> lines, String leftOut) {}

  /** A row. It may lack cells, if its remark says why. */
  record Line(String name, List<String> cells, String remark) {}

  private static final int MAX_MOVED = 10;
  private static final int MAX_SCANNED = 12;
  private static final int MAX_GROUPS = 120;

  /** A column that moves by fewer standard deviations has not moved. */
  static final double LEAST_CHANGE = 1e-3;

  private StressResult result() {
    return words.result();
  }

  /** A test without facts has today's rows as its least shift, which says nothing. */
  boolean showsLeastShift() {
    return !result().facts().isEmpty() && Double.isFinite(result().leastRadius());
  }

  Grid facts() {
    return new Grid(
        List.of("what is known", "now", "after"),
        result().facts().stream()
            .map(
                fact ->
                    new Line(
                        fact.subject(),
                        List.of(StressWords.now(fact), StressWords.after(fact)),
                        ""))
            .toList(),
        "");
  }

  Grid ranges() {
    return new Grid(
        Stream.concat(Stream.of("measure"), figureNames(showsLeastShift()).stream()).toList(),
        result().ranges().stream()
            .map(range -> new Line(range.title(), figures(range, showsLeastShift()), ""))
            .toList(),
        "");
  }

  private List<String> figureNames(boolean withLeast) {
    return optional(
        withLeast, "now", "least shift", "lowest", "highest", words.confidence() + " bound");
  }

  private List<String> figures(Range range, boolean withLeast) {
    Digits digits = Digits.of(range);
    return optional(
        withLeast,
        digits.figure(range.now()),
        digits.figure(range.atLeastShift()),
        digits.figure(range.lowest().map(End::value).orElse(Double.NaN)),
        digits.figure(range.highest().value()),
        digits.figure(range.worst().confidenceBound().orElse(Double.NaN)));
  }

  /** Leaves out the second cell, of the least shift, and the last, of the bound, unless wanted. */
  private List<String> optional(boolean withLeast, String... cells) {
    List<String> kept = new ArrayList<>(List.of(cells));
    if (result().confidence().isEmpty()) {
      kept.remove(kept.size() - 1);
    }
    if (!withLeast) {
      kept.remove(1);
    }
    return kept;
  }

  Grid moved() {
    List<Moved> moved =
        result().moved().stream().filter(one -> Math.abs(one.change()) >= LEAST_CHANGE).toList();
    List<String> header = new ArrayList<>(List.of("mean or share", "now", "worst case"));
    if (showsLeastShift()) {
      header.add(2, "least shift");
    }
    return new Grid(header, moved.stream().limit(MAX_MOVED).map(this::line).toList(), "");
  }

  private Line line(Moved moved) {
    double worst = words.first().measure().isHigherBetter() ? moved.atLowest() : moved.atHighest();
    DoubleFunction<String> spell =
        switch (moved.kind()) {
          case NUMBERS -> Digits.among(moved.now(), worst)::figure;
          case DATES -> StressTables::day;
          case TEXTS, BOOLEANS -> Digits::percent;
        };
    List<String> cells = new ArrayList<>(List.of(spell.apply(moved.now()), spell.apply(worst)));
    if (showsLeastShift()) {
      cells.add(1, spell.apply(moved.atLeastShift()));
    }
    String category = moved.category().map(name -> " = " + Words.tame(name)).orElse("");
    return new Line(Words.tame(moved.column()) + category, cells, "");
  }

  private static String day(double seconds) {
    return Double.isNaN(seconds)
        ? ""
        : LocalDate.ofInstant(Instant.ofEpochSecond((long) seconds), ZoneOffset.UTC).toString();
  }

  /** Of many groups, the worst and then those without an answer are shown, in their own order. */
  Grid groups(int measure) {
    List<Group> all = result().groups();
    int sign = result().ranges().get(measure).measure().isHigherBetter() ? 1 : -1;
    Set<String> shown =
        all.stream()
            .sorted(
                Comparator.comparingDouble(
                    group ->
                        group
                            .result()
                            .map(own -> sign * own.ranges().get(measure).worst().value())
                            .orElse(Double.POSITIVE_INFINITY)))
            .limit(MAX_GROUPS)
            .map(Group::name)
            .collect(Collectors.toSet());
    List<String> header = new ArrayList<>(List.of("group", "rows"));
    header.addAll(figureNames(false));
    long unanswered =
        all.stream()
            .filter(group -> !shown.contains(group.name()) && group.result().isEmpty())
            .count();
    return new Grid(
        header,
        all.stream()
            .filter(group -> shown.contains(group.name()))
            .map(group -> line(group, measure))
            .toList(),
        all.size() == shown.size()
            ? ""
            : "Not shown: %s that do better, and %d with no answer."
                .formatted(
                    Words.count(all.size() - shown.size() - unanswered, "group"), unanswered));
  }

  private Line line(Group group, int measure) {
    List<String> cells = new ArrayList<>(List.of(Words.figure((double) group.rows())));
    if (group.result().isEmpty()) {
      String why = measure == 0 ? ": " + group.refusal().orElseThrow() : "";
      return new Line(Words.tame(group.name()), cells, "no answer" + why);
    }
    StressResult own = group.result().get();
    Range range = own.ranges().get(measure);
    cells.addAll(figures(range, false));
    return new Line(
        Words.tame(group.name()),
        cells,
        StressWarnings.hasNoSize(own)
            ? "meets the facts already, so it was not stressed"
            : StressWarnings.fewRows(range).map(rows -> "rests on " + rows).orElse(""));
  }

  Grid scan() {
    List<Scanned> all = result().scan();
    return new Grid(
        List.of("a shift towards", words.worstEnd(), "by chance"),
        all.stream().limit(MAX_SCANNED).map(this::line).toList(),
        all.size() > MAX_SCANNED
            ? "Not shown: " + Words.count(all.size() - MAX_SCANNED, "milder shift") + "."
            : "");
  }

  /** A shift is put down to chance if that gives half of its harm. */
  private Line line(Scanned scanned) {
    double now = words.first().now();
    Digits digits = Digits.among(now, result().scan().get(0).worst());
    String worst = digits.figure(scanned.worst());
    boolean isNoise = Math.abs(scanned.byChance() - now) >= Math.abs(scanned.worst() - now) / 2;
    String remark =
        worst.equals(digits.figure(now)) ? "does no harm" : isNoise ? "may well be chance" : "";
    return new Line(
        scanned.axis().toString(),
        List.of(worst, digits.figure(scanned.byChance())),
        worst.isEmpty() ? "no answer: the denominator can vanish" : remark);
  }
}
