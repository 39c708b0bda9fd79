package io.isodrl.assess;

import static io.isodrl.assess.Days.LOSS;
import static io.isodrl.assess.Days.SOURCE;
import static io.isodrl.assess.Days.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.RowToLabel;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.solver.Solvers;
import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Labels whose rows are found by their cells, or by an id. */
class FoundLabelsTest {
  private static final Assessor WEEKLY =
      Assessor.of(Solvers.fastest()).withPeriods("day", CalendarUnit.WEEK);

  private final Days days = new Days(560, 20, day -> 1 + day / 7, 1);
  private final Table all = days.table(560, row -> false);

  private Table rows(IntPredicate kept) {
    Table view = all.select(IntStream.range(0, 560).filter(kept).toArray());
    return Table.of("days", view.names().stream().map(view::column).toList());
  }

  private Table asked() {
    return days.fill(
        "ask",
        WEEKLY.withRowsToLabel(90).assess(SOURCE, rows(row -> row < 420), LOSS).rowsToLabel());
  }

  private static Checked week(Assessment result, String name) {
    return result.groups().get(name).checked().orElseThrow();
  }

  @Test
  void aRollingWindowKeepsTheLabelsOfItsRows() {
    Assessment before = WEEKLY.assess(SOURCE, rows(row -> row < 420), LOSS, asked());
    Assessment rolled = WEEKLY.assess(SOURCE, rows(row -> row >= 140), LOSS, asked());
    assertThat(week(rolled, "2024-W02")).isEqualTo(week(before, "2024-W02"));
    assertThat(week(rolled, "2024-W03")).isEqualTo(week(before, "2024-W03"));
    assertThat(rolled.groups().get("2024-W04").checked()).isEmpty();
    assertThat(codes(rolled)).contains("moved-labels").doesNotContain("empty-labels");
  }

  @Test
  void manyLateRowsAreAWarning() {
    Table then = rows(row -> row % 5 != 0);
    List<RowToLabel> asked = WEEKLY.withRowsToLabel(80).assess(SOURCE, then, LOSS).rowsToLabel();
    Table file = days.fill("ask", asked);
    Assessment result = WEEKLY.assess(SOURCE, all, LOSS, file);
    assertThat(result.checked().orElseThrow().rows()).isEqualTo(80);
    assertThat(result.findings())
        .filteredOn(found -> found.code().equals("moved-labels"))
        .singleElement()
        .extracting(Finding::severity)
        .isEqualTo(Severity.WARNING);
  }

  @Test
  void aRowThatIsGoneFromTheMiddleIsRefused() {
    int middle = (int) asked().column("row").number(45) - 1;
    assertThatThrownBy(() -> WEEKLY.assess(SOURCE, rows(row -> row != middle), LOSS, asked()))
        .hasMessageContaining("another target");
  }

  private Table withIds(Table table) {
    return table.with(Column.ofTexts("id", table.size(), row -> "r" + row));
  }

  private Table plain(int... rows) {
    return Dataset.named("plain")
        .texts("id", IntStream.of(rows).mapToObj(row -> "r" + row).toArray(String[]::new))
        .numbers("y", IntStream.of(rows).mapToDouble(row -> days.losses[row % 560]).toArray())
        .table();
  }

  @Test
  void joinedLabelsCountAsThoseInTheTargetDo() {
    int[] rows = IntStream.range(0, 600).map(k -> 599 - k).filter(row -> row % 3 == 0).toArray();
    Assessment joined =
        WEEKLY
            .withJoin("id")
            .assess(SOURCE, withIds(days.table(560, row -> row % 3 == 1)), LOSS, plain(rows));
    Assessment inside = WEEKLY.assess(SOURCE, days.table(560, row -> row % 3 < 2), LOSS);
    assertThat(joined.checked()).isEqualTo(inside.checked());
    assertThat(joined.observed()).isEqualTo(inside.observed());
    assertThat(joined.checkedMetrics()).isEqualTo(inside.checkedMetrics());
    assertThat(codes(joined)).contains("unmatched-labels");
  }

  @Test
  void aJoinThatIsAmbiguousIsRefused() {
    Assessor joining = WEEKLY.withJoin("id");
    assertThatThrownBy(
            () ->
                joining.assess(
                    SOURCE,
                    all.with(Column.ofTexts("id", 560, row -> "r" + row / 2)),
                    LOSS,
                    plain(3)))
        .hasMessageContaining("is there twice");
    assertThatThrownBy(() -> joining.assess(SOURCE, withIds(all), LOSS, plain(700)))
        .hasMessageContaining("nor is any other");
    Table empty = plain(3).with(Column.of("y", Column.Kind.NUMBERS, new double[] {Double.NaN}));
    assertThatThrownBy(() -> joining.assess(SOURCE, withIds(all), LOSS, empty))
        .hasMessageContaining("no label has been filled in");
    Table other = plain(3).with(Column.of("y", Column.Kind.NUMBERS, new double[] {99}));
    assertThatThrownBy(() -> joining.assess(SOURCE, withIds(all), LOSS, plain(3), other))
        .hasMessageContaining("another label");
  }

  @Test
  void drawnLabelsGiveTheOtherMeasuresToo() {
    Table target = rows(row -> row < 140);
    Table file =
        days.fill("ask", WEEKLY.withRowsToLabel(140).assess(SOURCE, target, LOSS).rowsToLabel());
    double squares = Arrays.stream(days.losses, 0, 140).map(loss -> loss * loss).sum();
    assertThat(WEEKLY.assess(SOURCE, target, LOSS, file).checkedMetrics().get("rmse"))
        .isCloseTo(Math.sqrt(squares / 140), within(1e-12));
  }
}
