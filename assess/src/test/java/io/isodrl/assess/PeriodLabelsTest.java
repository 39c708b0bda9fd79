package io.isodrl.assess;

import static io.isodrl.assess.Days.LOSS;
import static io.isodrl.assess.Days.SOURCE;
import static io.isodrl.assess.Days.codes;
import static io.isodrl.assess.Tables.ASSESSOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Table;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Five weeks of 140 rows, whose losses are 1, 2, 3, 4 and 5 times the source's. */
class PeriodLabelsTest {
  private static final Assessor WEEKLY = ASSESSOR.withPeriods("day", CalendarUnit.WEEK);

  private final Days days = new Days(700, 20, day -> 1 + Math.floorDiv(day, 7), 1);

  private List<RowToLabel> ask(Assessor assessor, int count, Table target, Table... earlier) {
    return assessor.withRowsToLabel(count).assess(SOURCE, target, LOSS, earlier).rowsToLabel();
  }

  private Table blind(int rows) {
    return days.table(rows, row -> false);
  }

  private static long[] byWeek(List<RowToLabel> asked) {
    return IntStream.range(0, 5)
        .mapToLong(week -> asked.stream().filter(line -> (line.row() - 1) / 140 == week).count())
        .toArray();
  }

  private void isNear(Assessment result, int from, int to) {
    Checked labels = result.checked().orElseThrow();
    double truth = days.mean(from, to);
    assertThat(labels.targetRisk()).isCloseTo(truth, within(0.15 * truth));
    assertThat(labels.upperBound()).isBetween(0.97 * truth, 1.35 * truth);
    assertThat(labels.isDrawn()).isTrue();
  }

  @Test
  void rowsAreSpreadEvenlyOverThePeriodsThatHaveNoLabels() {
    Table target = days.table(570, row -> row < 140);
    List<RowToLabel> asked = ask(WEEKLY, 100, target);
    assertThat(byWeek(asked)).containsExactly(0, 30, 30, 30, 10);
    Assessment whole = WEEKLY.assess(SOURCE, target, LOSS, days.fill("ask", asked));
    isNear(whole, 0, 570);
    isNear(whole.groups().get("2024-W03"), 280, 420);
    assertThat(ask(WEEKLY, 2, target)).hasSize(2).allMatch(line -> line.row() > 140);
    assertThatThrownBy(() -> ask(WEEKLY, 431, target))
        .hasMessageContaining("only 430 rows in the periods without labels");
  }

  @Test
  void anEarlierFileCountsAfterRowsAreAppendedAndSpeaksForNoneOfThose() {
    // It was drawn when the third week had only begun.
    Table january = days.fill("january", ask(WEEKLY, 90, blind(340)));
    Assessment grown = WEEKLY.withSeed(7).assess(SOURCE, blind(700), LOSS, january);
    isNear(grown.groups().get("2024-W02"), 140, 280);
    assertThat(grown.groups().get("2024-W04").checked()).isEmpty();
    for (Assessment partly : List.of(grown, grown.groups().get("2024-W03"))) {
      assertThat(codes(partly)).contains("partly-labelled");
      assertThat(partly.checked().orElseThrow().upperBound()).isInfinite();
    }
    List<RowToLabel> asked = ask(WEEKLY, 90, blind(700), january);
    assertThat(asked).allMatch(line -> line.row() > 340);
    assertThat(byWeek(asked)).containsExactly(0, 0, 30, 30, 30);
    Table february = days.fill("february", asked);
    Assessment both = WEEKLY.assess(SOURCE, blind(700), LOSS, february, january);
    isNear(both, 0, 700);
    isNear(both.groups().get("2024-W03"), 280, 420);
    isNear(
        ASSESSOR
            .withPeriods("day", CalendarUnit.YEAR)
            .assess(SOURCE, blind(700), LOSS, january, february),
        0,
        700);
    Assessment later = WEEKLY.assess(SOURCE, blind(700), LOSS, february);
    isNear(later.groups().get("2024-W05"), 560, 700);
    assertThat(codes(later.groups().get("2024-W03"))).contains("partly-labelled");
    assertThatThrownBy(() -> ask(WEEKLY, 1, blind(700), january, february))
        .hasMessageContaining("every period has labels");
  }

  @Test
  void aFileIsRefusedIfTheRowsBeforeItChangedOrThereAreNoPeriods() {
    Table file = days.fill("ask", ask(WEEKLY, 40, blind(280)));
    assertThatThrownBy(() -> ASSESSOR.assess(SOURCE, blind(420), LOSS, file))
        .hasMessageContaining("assess it by period");
    assertThatThrownBy(() -> ASSESSOR.assess(SOURCE, blind(200), LOSS, file))
        .hasMessageContaining("another target");
    Table other = new Days(420, 20, day -> 1, 2).table(420, row -> false);
    assertThatThrownBy(() -> WEEKLY.assess(SOURCE, other, LOSS, file))
        .hasMessageContaining("other cells");
    assertThatThrownBy(() -> WEEKLY.assess(SOURCE, blind(280), LOSS, file, file))
        .hasMessageContaining("Give each file once");
  }

  @Test
  void twoDrawsFromOneTargetAreJoinedWithoutBias() {
    Table first = days.fill("first", ask(ASSESSOR, 60, blind(700)));
    Table second = days.fill("second", ask(WEEKLY.withSeed(2), 240, blind(700)));
    Checked alone = ASSESSOR.assess(SOURCE, blind(700), LOSS, first).checked().orElseThrow();
    Assessment both = ASSESSOR.assess(SOURCE, blind(700), LOSS, first, second);
    isNear(both, 0, 700);
    Checked joined = both.checked().orElseThrow();
    assertThat(joined.upperBound() - joined.lowerBound())
        .isLessThan(0.55 * (alone.upperBound() - alone.lowerBound()));
  }

  @Test
  void aFileThatTwoPeopleSharedCountsAsOne() {
    List<RowToLabel> asked = ask(ASSESSOR, 60, blind(700));
    Assessment one = ASSESSOR.assess(SOURCE, blind(700), LOSS, days.fill("all", asked));
    Assessment two =
        ASSESSOR.assess(
            SOURCE,
            blind(700),
            LOSS,
            days.fill("hers", asked.subList(0, 20)),
            days.fill("his", asked.subList(20, 60)));
    assertThat(two.checked().orElseThrow().upperBound())
        .isCloseTo(one.checked().orElseThrow().upperBound(), within(1e-9));
    assertThat(codes(two)).doesNotContain("empty-labels");
  }

  @Test
  void periodsWithMoreLabelsDoNotCountForMore() {
    Table target = days.table(700, row -> row < 280 || row % 7 == 0);
    Checked labels = WEEKLY.assess(SOURCE, target, LOSS).checked().orElseThrow();
    assertThat(days.mean(0, 700)).isBetween(labels.lowerBound(), labels.upperBound());
    assertThat(labels.targetRisk()).isCloseTo(days.mean(0, 700), within(0.2));
    assertThat(labels.isDrawn()).isFalse();
  }
}
