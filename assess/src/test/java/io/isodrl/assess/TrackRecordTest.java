package io.isodrl.assess;

import static io.isodrl.assess.Days.LOSS;
import static io.isodrl.assess.Days.SOURCE;
import static io.isodrl.assess.Days.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Trust.Outcome;
import io.isodrl.solver.Solvers;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Table;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TrackRecordTest {
  private static final Monitor WEEKLY =
      Assessor.of(Solvers.fastest()).withPeriods("day", CalendarUnit.WEEK).prepare(SOURCE, LOSS);

  private static Trust week(Assessment result, int week) {
    return result.periods().get(week).assessment().orElseThrow().trust();
  }

  @Test
  void twentyLabelsSeldomSayThatABoundHeldWhichDidNot() {
    Assessment result =
        WEEKLY.assess(new Days(5600, 20, day -> 1.16, 1).table(5600, row -> row % 7 == 0));
    Days truth = new Days(5600, 20, day -> 1.16, 1);
    List<Outcome> broken =
        IntStream.range(0, 40)
            .filter(
                k ->
                    truth.mean(140 * k, 140 * k + 140)
                        > result.periods().get(k).assessment().orElseThrow().upperBound())
            .mapToObj(k -> week(result, k).upperBound())
            .toList();
    assertThat(broken).hasSizeGreaterThan(25).contains(Outcome.UNDECIDED);
    assertThat(Collections.frequency(broken, Outcome.HELD)).isLessThanOrEqualTo(2);
  }

  @Test
  void aMissIsCarriedPastUndecidedLabelsUntilTheBoundHoldsAgain() {
    double[] factors = {2, 1.1, 1, 0.97, 1};
    Days days = new Days(700, 20, day -> factors[day / 7], 1);
    Assessment result =
        WEEKLY.assess(days.table(700, row -> row / 140 == 1 ? row % 14 == 0 : row / 140 % 3 == 0));
    assertThat(IntStream.range(0, 5).mapToObj(k -> week(result, k).upperBound()))
        .containsExactly(
            Outcome.FAILED, Outcome.UNDECIDED, Outcome.UNTESTED, Outcome.HELD, Outcome.UNTESTED);
    assertThat(result.groups().values().stream().map(own -> codes(own).contains("carried-miss")))
        .containsExactly(false, true, true, false, false);
    double excess = days.mean(0, 140) - result.groups().get("2024-W01").targetRisk();
    assertThat(result.periods().get(2).carriedBound().orElseThrow())
        .isCloseTo(result.groups().get("2024-W03").upperBound() + excess, within(1e-9));
    assertThat(result.periods().get(1).held()).isEmpty();
  }

  @Test
  void aMissBelowIsRecordedAndCarriedToo() {
    Assessment result =
        WEEKLY.assess(new Days(280, 20, day -> 0.5, 1).table(280, row -> row < 140));
    assertThat(week(result, 0).lowerBound()).isEqualTo(Outcome.FAILED);
    assertThat(result.periods().get(0).held()).contains(true);
    assertThat(result.warnings()).anyMatch(text -> text.contains("below its estimate"));
  }

  @Test
  void theLabelledRowsSetAFloorHoweverFew() {
    Days days = new Days(140, 20, day -> 100, 1);
    Assessment result = WEEKLY.assess(days.table(140, row -> row < 5));
    assertThat(result.checked().orElseThrow().lowerBound())
        .isCloseTo(5 * days.mean(0, 5) / 140, within(1e-12));
    assertThat(result.standingMetrics()).isEmpty();
  }

  @Test
  void noErrorAmongSampledLabelsIsExactlyNone() {
    Dataset source =
        Dataset.named("s")
            .numbers("x", Vectors.of(900, i -> i % 31))
            .numbers("miss", Vectors.of(900, i -> i % 3 == 0 ? 1 : 0));
    for (int size = 301; size < 311; size++) {
      Table kept =
          Dataset.named("t")
              .numbers("x", Vectors.of(size, i -> i % 31))
              .numbers("miss", new double[size])
              .table();
      Table sample =
          kept.asSample(
              LongStream.rangeClosed(1, size).toArray(),
              LongStream.range(0, size).toArray(),
              Vectors.of(size, i -> 0.1));
      Assessment result =
          Assessor.of(Solvers.fastest())
              .withRange(0, 1)
              .assess(source.table(), sample, Loss.given("miss"));
      assertThat(result.checked().orElseThrow().targetRisk()).isZero();
    }
  }
}
