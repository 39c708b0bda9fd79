package io.isodrl.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.assess.Assessment;
import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.assess.Assessor;
import io.isodrl.assess.Dataset;
import io.isodrl.assess.Loss;
import io.isodrl.assess.Trust;
import io.isodrl.solver.Solvers;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import io.isodrl.text.Words;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each state of trust and of the gate prints, in the terminal and on the page alike. */
class VerdictTest {
  private static final Loss LOSS = Loss.absolute("y", "guess");
  private static final Assessor ASSESSOR = Assessor.of(Solvers.fastest());
  private static final Assessor WEEKLY = ASSESSOR.withPeriods("day", CalendarUnit.WEEK);
  private static final Table SOURCE = rows(1000, 0, 1, row -> true).without(List.of("day"));

  /** Twenty rows a day, whose losses are even from a half to one and a half times a factor. */
  private static Table rows(int size, double shift, double factor, IntPredicate isLabelled) {
    SplittableRandom random = new SplittableRandom(size);
    return Dataset.named("rows")
        .dates(
            "day",
            IntStream.range(0, size)
                .mapToObj(row -> LocalDate.of(2024, 1, 1).plusDays(row / 20))
                .toArray(LocalDate[]::new))
        .numbers("x", random.doubles(size, shift, shift + 1).toArray())
        .numbers("guess", new double[size])
        .numbers(
            "y",
            IntStream.range(0, size)
                .mapToDouble(
                    row ->
                        isLabelled.test(row)
                            ? factor * (0.5 + (row * 37 % 101) / 100.0)
                            : Double.NaN)
                .toArray())
        .table();
  }

  private static Assessment drawn(double factor) {
    Table target = rows(400, 0, factor, row -> false);
    Column truth = rows(400, 0, factor, row -> true).column("y");
    List<RowToLabel> asked =
        ASSESSOR.withRowsToLabel(20).assess(SOURCE, target, LOSS).rowsToLabel();
    Dataset file =
        Dataset.named("ask")
            .numbers("row", asked.stream().mapToDouble(RowToLabel::row).toArray())
            .numbers("chance", asked.stream().mapToDouble(RowToLabel::chance).toArray())
            .texts("key", asked.stream().map(RowToLabel::key).toArray(String[]::new))
            .numbers("y", asked.stream().mapToDouble(one -> truth.number(one.row() - 1)).toArray());
    return ASSESSOR.assess(SOURCE, target, LOSS, file.table());
  }

  private static Assessment assess(String name) {
    return switch (name) {
      case "no labels" -> ASSESSOR.assess(SOURCE, rows(400, 0, 1, row -> false), LOSS);
      case "few rows" -> ASSESSOR.assess(SOURCE, rows(60, 0, 1, row -> false), LOSS);
      case "no overlap" -> ASSESSOR.assess(SOURCE, rows(400, 5, 1, row -> false), LOSS);
      case "few labels" -> ASSESSOR.assess(SOURCE, rows(400, 0, 1, row -> row < 3), LOSS);
      case "some labels" -> ASSESSOR.assess(SOURCE, rows(400, 0, 1, row -> row % 4 == 0), LOSS);
      case "untypical" ->
          ASSESSOR.assess(
              SOURCE,
              rows(400, 0, 1, row -> row < 100)
                  .with(
                      Column.of(
                          "x",
                          Column.Kind.NUMBERS,
                          IntStream.range(0, 400).mapToDouble(row -> row / 400.0).toArray())),
              LOSS);
      case "drawn" -> drawn(1);
      case "drawn above" -> drawn(3);
      case "all labels" -> ASSESSOR.assess(SOURCE, rows(404, 0, 1, row -> true), LOSS);
      case "all, no overlap" -> ASSESSOR.assess(SOURCE, rows(404, 5, 1, row -> true), LOSS);
      case "stale weeks" -> WEEKLY.assess(SOURCE, rows(560, 0, 3, row -> row < 420), LOSS);
      case "better weeks" -> WEEKLY.assess(SOURCE, rows(280, 0, 0.5, row -> true), LOSS);
      case "short week" -> WEEKLY.assess(SOURCE, rows(284, 0, 1, row -> false), LOSS);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static void assertSays(Report report, String words) {
    assertThat(report.text().replaceAll("\\s+", " ")).contains(words);
    assertThat(report.html()).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          no labels       | NONE           | ASSUMED     | If the same features still lead   | Only as far as its assumption holds
          few rows        | NONE           | DOUBTFUL    | If the same features still lead   | With care.
          no overlap      | NONE           | UNSUPPORTED | These tables cannot tell          | No. The data cannot support
          few labels      | TOO_FEW        | ASSUMED     | If the same features still lead   | Only as far as its assumption holds
          some labels     | ASSUMED_RANDOM | ASSUMED     | If the 100 labelled rows are a    | Only if the labelled rows are a random
          untypical       | ASSUMED_RANDOM | DOUBTFUL    | If the 100 labelled rows are a    | With care.
          drawn           | DRAWN          | SOUND       | By 20 labels                      | Yes. The checked figures
          drawn above     | DRAWN          | SOUND       | By 20 labels                      | The figures without labels cannot be trusted.
          all labels      | COMPLETE       | SOUND       | Every row has a label             | Yes. The checked figures
          all, no overlap | COMPLETE       | SOUND       | Every row has a label             | The figures without labels cannot be trusted.
          stale weeks     | PARTIAL        | UNSUPPORTED | By the labels, the mean absolute  | Only where there are labels.
          """)
  void eachStateOfTrustHasItsWords(
      String name, Trust.Basis basis, Trust.Level level, String headline, String answer) {
    Assessment result = assess(name);
    Report report = Report.of(result);
    assertThat(result.trust().labels()).isEqualTo(basis);
    assertThat(result.trust().level()).isEqualTo(level);
    assertThat(report.headline()).startsWith(headline);
    assertSays(report, answer);
    assertThat(report.html())
        .contains("id=\"trust\" class=\"" + level.name().toLowerCase(Locale.ROOT));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          no labels       | 2    | The gate of 2 is met. It passes: the upper bound is 1.
          no labels       | 1    | The gate of 1 is not met. Too high: the upper bound is 1.
          no overlap      | 9    | is not met. Cannot tell: the data cannot support an answer.
          drawn           | 2    | is met. It passes: the checked upper bound is 1.
          drawn above     | 2    | is not met. Too high: the loss by the labels is
          all, no overlap | 1.01 | is met. It passes: the loss by the labels is 1.
          stale weeks     | 2    | Too high in the whole target and in 4 periods (2024-W01 to 2024-W04)
          stale weeks     | 2    | gate: too high
          short week      | 2    | is not met. Cannot tell in 1 period (2024-W03)
          short week      | 2    | gate: cannot tell
          """)
  void eachStateOfTheGateHasItsWords(String name, double limit, String words) {
    assertSays(Report.of(assess(name)).withGate(limit), words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stale weeks  | The upper bound failed in all 3.
          stale weeks  | The labelled rows alone make it at least 2.2
          stale weeks  | 2024-01-08 to 01-14
          better weeks | The lower bound failed in both.
          better weeks | below range
          stale weeks  | estimated, with care
          """)
  void theTrackRecordHasBothEnds(String name, String words) {
    assertSays(Report.of(assess(name)), words);
  }

  @Test
  void aGateThatTheLabelsDoNotConfirmSaysSo() {
    Assessment result = drawn(1.08);
    assertThat(result.checked().orElseThrow().upperBound()).isGreaterThan(result.upperBound());
    assertSays(
        Report.of(result).withGate(result.upperBound()), "the labels are too few to confirm it.");
  }

  @Test
  void anEstimateThatLabelsRefuteIsShownNowhere() {
    Assessment result = assess("drawn above");
    Report report = Report.of(result);
    for (double refuted :
        new double[] {result.targetRisk(), result.metrics().get("rmse").target()}) {
      assertThat(report.text()).doesNotContain(" " + Words.figure(refuted) + " ");
      assertThat(report.html()).doesNotContain(">" + Words.figure(refuted) + "<");
    }
  }
}
