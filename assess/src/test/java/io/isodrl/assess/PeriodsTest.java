package io.isodrl.assess;

import static io.isodrl.assess.Days.LOSS;
import static io.isodrl.assess.Days.SOURCE;
import static io.isodrl.assess.Days.codes;
import static io.isodrl.assess.Tables.ASSESSOR;
import static io.isodrl.assess.Tables.numbers;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodsTest {
  private static final Assessor WEEKLY = ASSESSOR.withPeriods("day", CalendarUnit.WEEK);
  private static final Table FEW = SOURCE.select(IntStream.range(0, 50).toArray());

  /** Returns a row for each time, or for none where it is "-". */
  private static Table at(String times) {
    Instant[] moments =
        Stream.of(times.split(" ", -1))
            .map(
                time ->
                    time.equals("-")
                        ? null
                        : Instant.parse(time.contains("T") ? time : time + "T00:00:00Z"))
            .toArray(Instant[]::new);
    return Dataset.named("new")
        .dates("day", moments)
        .numbers("x", numbers(moments.length, i -> i % 10 / 10.0))
        .numbers("guess", new double[moments.length])
        .table();
  }

  private static String describe(List<Period> periods) {
    return periods.stream()
        .map(
            one ->
                one.name()
                    + ":"
                    + one.assessment().map(Assessment::targetRows).orElse(0)
                    + (one.isShort() ? "*" : ""))
        .collect(joining(" "));
  }

  /** A star marks a short period. */
  @ParameterizedTest
  @CsvSource({
    "WEEK, 2021-01-04 2021-01-03 2020-12-28 2021-01-18, 2020-W53:2 2021-W01:1 2021-W02:0"
        + " 2021-W03:1*",
    "WEEK, 2024-12-30 2025-01-03 2025-01-06 2025-01-10, 2025-W01:2 2025-W02:2",
    "WEEK, 2024-01-03 2024-01-04 2024-01-05 2024-01-06, 2024-W01:4*",
    "DAY, 1969-12-31T23:59:59Z 1970-01-01T00:00:00Z 1970-01-01T23:59:59Z, 1969-12-31:1*"
        + " 1970-01-01:2",
    "DAY, 2024-02-28 2024-03-01, 2024-02-28:1 2024-02-29:0 2024-03-01:1",
    "MONTH, 2023-01-01 2023-02-01 2023-03-01, 2023-01:1 2023-02:1 2023-03:1",
    "QUARTER, 2023-10-01 2023-12-31T23:00:00Z 2024-01-01T00:30:00+01:00 2024-03-31, 2023-Q4:3"
        + " 2024-Q1:1",
    "YEAR, 2022-01-01 - 2024-01-01, 2022:1 2023:0 2024:1*"
  })
  void rowsFallIntoTheirCalendarPeriods(CalendarUnit unit, String times, String expected) {
    assertThat(describe(ASSESSOR.withPeriods("day", unit).assess(FEW, at(times), LOSS).periods()))
        .isEqualTo(expected);
  }

  @Test
  void countedPeriodsFollowTheTimeOrElseTheRows() {
    Table target = at("2024-01-05 2024-01-04 - 2024-01-02 2024-01-01 2024-01-03");
    Assessment timed = ASSESSOR.withPeriods("day", 2).assess(FEW, target, LOSS);
    assertThat(timed.periods())
        .extracting(Period::from, Period::to, Period::isShort)
        .containsExactly(
            tuple("2024-01-01", "2024-01-02", false),
            tuple("2024-01-03", "2024-01-04", false),
            tuple("2024-01-05", "2024-01-05", true));
    assertThat(timed.warnings())
        .anyMatch(text -> text.contains("no time in 1 row") && text.endsWith("row 3."));
    assertThat(ASSESSOR.withPeriods(4).assess(FEW, target, LOSS).periods())
        .extracting(Period::name, Period::from, Period::to, Period::isShort)
        .containsExactly(tuple("rows 1-4", "1", "4", false), tuple("rows 5-6", "5", "6", true));
  }

  @Test
  void eachGroupHasItsOwnPeriods() {
    Table target =
        at("2024-01-01 2024-01-07 2024-01-08 2024-01-21 -")
            .with(Column.ofTexts("site", 5, row -> "abbac".substring(row, row + 1)));
    Assessment whole = WEEKLY.withGroups("site").assess(FEW, target, LOSS);
    assertThat(whole.periods()).isEmpty();
    assertThat(whole.groups().values().stream().map(group -> describe(group.periods())))
        .containsExactly("2024-W01:1 2024-W02:0 2024-W03:1", "2024-W01:1 2024-W02:1", "");
    assertThat(whole.groups().get("a").groups()).containsOnlyKeys("2024-W01", "2024-W03");
  }

  @Test
  void aPeriodIsAssessedAsIfItWereTheWholeTargetAndTheTimeIsNoFeature() {
    Table target = new Days(280, 20, day -> 1, 1).table(280, row -> false);
    Table dated = new Days(1000, 20, day -> 1, 0).table(1000, row -> true);
    Assessment second = WEEKLY.assess(dated, target, LOSS).groups().get("2024-W02");
    Assessment alone =
        ASSESSOR.assess(
            SOURCE,
            target.select(IntStream.range(140, 280).toArray()).without(List.of("day")),
            LOSS);
    assertThat(List.of(second.upperBound(), second.targetRisk(), second.metrics()))
        .isEqualTo(List.of(alone.upperBound(), alone.targetRisk(), alone.metrics()));
  }

  @Test
  void badPeriodsAreRefusedWithWhatWouldDo() {
    assertThatThrownBy(
            () -> ASSESSOR.withPeriods("x", CalendarUnit.DAY).assess(FEW, at("2024-01-01"), LOSS))
        .hasMessageContainingAll("\"x\"", "not a date");
    assertThatThrownBy(() -> WEEKLY.assess(FEW, at("- -"), LOSS))
        .hasMessageContaining("no row has a time");
    assertThatThrownBy(() -> WEEKLY.assess(FEW, at("1970-01-01 2024-01-01"), LOSS))
        .hasMessageContainingAll("1970-01-01", "2,819 weeks", "every month");
    assertThatThrownBy(
            () ->
                ASSESSOR
                    .withPeriods(1)
                    .assess(FEW, new Days(2001, 1, day -> 1, 1).table(2001, row -> false), LOSS))
        .hasMessageContaining("every 3 rows");
    assertThatThrownBy(
            () ->
                WEEKLY
                    .withRising("day")
                    .assess(
                        at("2024-01-01").with(Column.of("y", Column.Kind.NUMBERS, new double[1])),
                        at("2024-01-01"),
                        LOSS))
        .hasMessageContaining("is the time");
    assertThatThrownBy(() -> ASSESSOR.withPeriods(0)).hasMessageContaining("1 or more");
  }

  @Test
  void aMissIsRecordedAndCarriedForwardAndOnlyARealRiseIsCalledWorse() {
    // The loss doubles from the third week, and the fifth has no labels yet.
    Days days = new Days(700, 20, day -> day < 14 ? 1 : 2, 2);
    Assessment whole = WEEKLY.assess(SOURCE, days.table(700, row -> row < 560), LOSS);
    List<Period> weeks = whole.periods();
    assertThat(weeks).extracting(Period::isWorse).containsExactly(false, false, true, true, false);
    assertThat(weeks)
        .extracting(week -> week.held().orElse(null))
        .containsExactly(true, true, false, false, null);
    Assessment fourth = weeks.get(3).assessment().orElseThrow();
    Assessment fifth = weeks.get(4).assessment().orElseThrow();
    assertThat(fourth.checked().orElseThrow().targetRisk())
        .isCloseTo(days.mean(420, 560), within(1e-12));
    assertThat(weeks.get(4).carriedBound().orElseThrow())
        .isCloseTo(fifth.upperBound() + days.mean(420, 560) - fourth.targetRisk(), within(1e-12));
    assertThat(fifth.upperBound()).isLessThan(1.2);
    assertThat(codes(fifth)).contains("carried-miss").doesNotContain("few-labels");
    assertThat(weeks)
        .extracting(week -> week.passes(1.5))
        .containsExactly(true, true, false, false, false);
    assertThat(weeks).allMatch(week -> week.passes(2.5));
    // Four fifths of the rows are known, and the others may lose anything.
    assertThat(whole.checked().orElseThrow().lowerBound())
        .isCloseTo(0.8 * days.mean(0, 560), within(1e-12));
    assertThat(whole.checked().orElseThrow().upperBound()).isInfinite();
  }

  @Test
  void aPeriodAboveTheSourceByChanceIsNotWorse() {
    Days days = new Days(2400, 20, day -> 1, 3);
    Assessment whole =
        ASSESSOR.withPeriods(120).assess(SOURCE, days.table(2400, row -> true), LOSS);
    assertThat(
            IntStream.range(0, 20)
                .filter(k -> days.mean(120 * k, 120 * k + 120) > whole.sourceRisk())
                .count())
        .isGreaterThan(4);
    assertThat(whole.periods()).noneMatch(Period::isWorse);
  }

  @Test
  void aRiseThatTheFeaturesShowNeedsNoLabels() {
    Table target = new Days(280, 20, day -> 1, 4).table(280, row -> false);
    double[] x = target.column("x").numbers();
    Arrays.setAll(x, i -> i < 140 ? x[i] : Math.sqrt(Math.sqrt(x[i])));
    assertThat(
            WEEKLY
                .assess(SOURCE, target.with(Column.of("x", Column.Kind.NUMBERS, x)), LOSS)
                .periods())
        .extracting(Period::isWorse)
        .containsExactly(false, true);
  }

  @Test
  void labelsOfAPeriodsFirstDaysRaiseNoAlertButTheirMissIsCarried() {
    Assessment whole =
        WEEKLY.assess(SOURCE, new Days(280, 20, day -> 3, 5).table(280, row -> row < 60), LOSS);
    assertThat(codes(whole)).contains("untypical-labels");
    assertThat(whole.periods()).noneMatch(Period::isWorse);
    assertThat(whole.periods().get(1).carriedBound().orElseThrow()).isCloseTo(3.1, within(0.4));
  }
}
