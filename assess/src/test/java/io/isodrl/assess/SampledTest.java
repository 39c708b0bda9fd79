package io.isodrl.assess;

import static io.isodrl.assess.Days.LOSS;
import static io.isodrl.assess.Days.SOURCE;
import static io.isodrl.assess.Tables.ASSESSOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.assess.Assessment.Checked;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SampledTest {
  /** Keeps each row with its chance, and the required ones too. */
  private static Table sample(
      Table whole, IntToDoubleFunction chance, Set<Integer> required, long seed) {
    double[] draws = new SplittableRandom(-seed).doubles(whole.size()).toArray();
    int[] rows =
        IntStream.range(0, whole.size())
            .filter(row -> draws[row] < chance.applyAsDouble(row) || required.contains(row + 1))
            .toArray();
    // Given how many of a kind were kept, each had this chance, and the total comes out exact.
    IntToDoubleFunction given =
        row -> {
          int[] kind =
              IntStream.range(0, draws.length)
                  .filter(other -> chance.applyAsDouble(other) == chance.applyAsDouble(row))
                  .toArray();
          return (double)
                  Arrays.stream(kind)
                      .filter(other -> draws[other] < chance.applyAsDouble(row))
                      .count()
              / kind.length;
        };
    Map<Double, Double> chances = new HashMap<>();
    return whole
        .select(rows)
        .asSample(
            Arrays.stream(rows).mapToLong(row -> row + 1).toArray(),
            Arrays.stream(rows).asLongStream().toArray(),
            Arrays.stream(rows)
                .mapToDouble(
                    row ->
                        draws[row] < chance.applyAsDouble(row)
                            ? chances.computeIfAbsent(
                                chance.applyAsDouble(row), kind -> given.applyAsDouble(row))
                            : 0)
                .toArray());
  }

  @Test
  void labelsOnEveryRowOfASampleGiveTheTextbookRangeAndNotTheTruth() {
    Days days = new Days(4000, 20, day -> 3, 1);
    Table target = sample(days.table(4000, row -> true), row -> 0.1, Set.of(), 1);
    Assessment result = ASSESSOR.assess(SOURCE, target, LOSS);
    double[] losses = target.column("y").numbers();
    double mean = Arrays.stream(losses).average().orElseThrow();
    double variance =
        Arrays.stream(losses).map(loss -> Math.pow(loss - mean, 2)).sum() / (losses.length - 1);
    double margin = 1.649 * Math.sqrt((1 - losses.length / 4000.0) * variance / losses.length);
    Checked labels = result.checked().orElseThrow();
    assertThat(labels.lowerBound()).isCloseTo(mean - margin, within(0.01 * margin));
    assertThat(labels.upperBound()).isBetween(mean + margin, mean + 1.03 * margin);
    assertThat(result.targetRowsInAll()).isEqualTo(4000);
    assertThat(Days.codes(result)).contains("sampled");
    assertThat(ASSESSOR.withPeriods(1500).assess(SOURCE, target, LOSS).groups().values())
        .extracting(Assessment::targetRowsInAll)
        .containsExactly(1500L, 1500L, 1000L);
  }

  @Test
  void aPeriodThatKeptMoreThanItsShareDoesNotWeighMoreInTheWhole() {
    // The last week is whole, and loses ten times as much.
    Days days = new Days(7140, 1000, day -> day < 7 ? 1 : 10, 2);
    Table target = sample(days.table(7140, row -> true), row -> row < 7000 ? 0.1 : 1, Set.of(), 2);
    Assessment whole = ASSESSOR.withPeriods("day", CalendarUnit.WEEK).assess(SOURCE, target, LOSS);
    assertThat(whole.checked().orElseThrow().targetRisk())
        .isCloseTo(days.mean(0, 7140), within(0.12));
    assertThat(whole.groups().get("2024-W02").checked().orElseThrow().upperBound())
        .isCloseTo(days.mean(7000, 7140), within(1e-12));
    assertThat(whole.groups().values())
        .extracting(Assessment::targetRowsInAll)
        .containsExactly(7000L, 140L);
  }

  @Test
  void rowsDrawnFromOneSampleCountBesideAnotherOrBesideAllTheRows() {
    Days days = new Days(4000, 20, day -> 3, 3);
    Table all = days.table(4000, row -> false).without(List.of("day"));
    List<Assessment.RowToLabel> asked =
        ASSESSOR
            .withRowsToLabel(100)
            .assess(SOURCE, sample(all, row -> 0.1, Set.of(), 3), LOSS)
            .rowsToLabel();
    assertThat(asked.stream().mapToDouble(line -> 1 / line.chance()).sum())
        .isCloseTo(4000, within(200.0));
    Set<Integer> required = Set.copyOf(asked.stream().map(Assessment.RowToLabel::row).toList());
    Table other = sample(all, row -> 0.1, required, 4);
    for (Table target : List.of(other, all)) {
      Checked labels =
          ASSESSOR.assess(SOURCE, target, LOSS, days.fill("ask", asked)).checked().orElseThrow();
      assertThat(labels.rows()).isEqualTo(100);
      assertThat(labels.targetRisk()).isCloseTo(days.mean(0, 4000), within(0.25));
      assertThat(labels.upperBound() - labels.lowerBound()).isBetween(0.2, 0.5);
    }
    assertThat(ASSESSOR.assess(SOURCE, other, LOSS).upperBound())
        .isEqualTo(
            ASSESSOR.assess(SOURCE, sample(all, row -> 0.1, Set.of(), 4), LOSS).upperBound());
  }
}
