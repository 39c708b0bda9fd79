package io.isodrl.assess;

import static io.isodrl.assess.Days.LOSS;
import static io.isodrl.assess.Days.SOURCE;
import static io.isodrl.assess.Days.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.arrays.Vectors;
import io.isodrl.solver.Solvers;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GateTest {
  private static final Assessor ASSESSOR = Assessor.of(Solvers.fastest());
  private static final Assessor WEEKLY = ASSESSOR.withPeriods("day", CalendarUnit.WEEK);

  private static List<String> failures(Gate gate) {
    return gate.checks().stream()
        .filter(check -> !check.passes())
        .map(check -> check.group().orElse("") + check.period().orElse("") + " " + check.outcome())
        .toList();
  }

  @Test
  void oneGroupAboveTheLimitFailsTheWhole() {
    Days days = new Days(1000, 20, day -> day < 3 ? 5 : 1, 1);
    Table target =
        days.table(1000, row -> true)
            .with(Column.ofTexts("site", 1000, row -> row < 60 ? "small" : "large"));
    Assessment result = ASSESSOR.withGroups("site").assess(SOURCE, target, LOSS);
    assertThat(days.mean(0, 1000)).isLessThan(2);
    assertThat(result.passes(2)).isFalse();
    assertThat(failures(result.gate(2))).containsExactly("small TOO_HIGH");
    assertThat(result.gate(2).check(result.groups().get("small")).orElseThrow().value())
        .isCloseTo(days.mean(0, 60), within(1e-12));
  }

  @Test
  void aLabelOnEveryRowSettlesItWhateverTheBound() {
    Days days = new Days(200, 20, day -> 1, 1);
    Assessment result = ASSESSOR.assess(SOURCE, days.table(200, row -> true), LOSS);
    double truth = days.mean(0, 200);
    assertThat(result.upperBound()).isGreaterThan(truth + 1e-3);
    assertThat(result.passes(truth + 1e-3)).isTrue();
    assertThat(result.passes(truth - 1e-3)).isFalse();
  }

  @Test
  void labelsBelowTheRangeRefuteItAndLeaveItsUpperEnd() {
    Assessment result =
        ASSESSOR.assess(
            SOURCE, new Days(400, 20, day -> 0.3, 1).table(400, row -> row % 4 == 0), LOSS);
    assertThat(result.trust().lowerBound()).isEqualTo(Trust.Outcome.FAILED);
    assertThat(result.isSupported()).isFalse();
    assertThat(result.passes(1.5)).isTrue();
  }

  @Test
  void theLastPeriodsAreJudgedWithoutAnOldFailureOrANewShortOne() {
    Assessment result =
        WEEKLY.assess(
            SOURCE,
            new Days(424, 20, day -> day < 7 ? 3 : 1, 1).table(424, row -> row < 420),
            LOSS);
    assertThat(failures(result.gate(1.5))).contains("2024-W01 TOO_HIGH", "2024-W04 UNKNOWN");
    assertThat(result.gate(1.5, 2).passes()).isTrue();
    assertThat(failures(result.gate(1.5, 3))).containsExactly("2024-W01 TOO_HIGH");
  }

  @Test
  void withNoPeriodToJudgeItCannotTell() {
    Assessment result =
        WEEKLY.assess(SOURCE, new Days(60, 20, day -> 1, 1).table(60, row -> true), LOSS);
    assertThat(failures(result.gate(9, 1))).containsExactly(" UNKNOWN");
    assertThatThrownBy(() -> result.gate(9, 0)).hasMessageContaining("1 or more");
  }

  @Test
  void aPeriodAnswersAlikeAsAnAssessment() {
    Assessment result =
        WEEKLY.assess(SOURCE, new Days(280, 20, day -> 3, 1).table(280, row -> row < 140), LOSS);
    Assessment later = result.groups().get("2024-W02");
    assertThat(later.upperBound()).isLessThan(2);
    assertThat(later.passes(2)).isFalse();
    assertThat(later.gate(2).checks().get(0).figure()).isEqualTo(Gate.Figure.CARRIED_BOUND);
  }

  @Test
  void probabilitiesOfTheWrongClassLeaveNoPartAnAnswer() {
    Table rows =
        Dataset.named("t")
            .numbers("x", Vectors.of(600, i -> i % 7))
            .numbers("p", Vectors.of(600, i -> i % 2 == 0 ? 0.9 : 0.1))
            .numbers("y", Vectors.of(600, i -> i % 2))
            .table();
    Table apart = rows.with(Column.of("x", Column.Kind.NUMBERS, Vectors.of(600, i -> 10 + i % 7)));
    Assessment result =
        ASSESSOR.withPeriods(300).assess(rows, apart, Loss.error("y", List.of("p")));
    assertThat(codes(result)).contains("no-overlap", "reversed-probabilities");
    assertThat(failures(result.gate(1)))
        .containsExactly(" UNKNOWN", "rows 1-300 UNKNOWN", "rows 301-600 UNKNOWN");
  }

  @Test
  void probabilitiesAreNotTrustedWhereTheSourceIsThin() {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = random.doubles(3000).toArray();
    double[] labels = random.doubles(2000).map(u -> u < 0.05 ? 1 : 0).toArray();
    Dataset source =
        Dataset.named("s")
            .numbers("x", Arrays.copyOf(x, 2000))
            .texts(
                "site",
                IntStream.range(0, 2000)
                    .mapToObj(i -> i < 3 ? "new" : "old")
                    .toArray(String[]::new))
            .numbers("p", Vectors.of(2000, i -> 0.05))
            .numbers("y", labels);
    Dataset target =
        Dataset.named("t")
            .numbers("x", Arrays.copyOfRange(x, 2000, 3000))
            .texts(
                "site",
                IntStream.range(0, 1000)
                    .mapToObj(i -> i < 330 ? "new" : "old")
                    .toArray(String[]::new))
            .numbers("p", Vectors.of(1000, i -> 0.05));
    Assessment result = ASSESSOR.assess(source, target, Loss.error("y", List.of("p")));
    assertThat(codes(result)).contains("little-overlap", "probabilities-trusted");
    // Were a third of the rows all errors, the rate would be 0.33 + 0.67 × 0.05.
    assertThat(result.gate(1).checks().get(0).value()).isBetween(0.34, 0.6);
    assertThat(result.passes(0.33)).isFalse();
  }
}
