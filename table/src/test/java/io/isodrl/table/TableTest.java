package io.isodrl.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.table.columns.Refusals;
import io.isodrl.table.columns.RowNumbers;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  private static final Table TABLE =
      Table.of(
          "t",
          List.of(
              Column.of("x", Column.Kind.NUMBERS, new double[] {5, 6, 7, Double.NaN})
                  .writtenAs(row -> "cell " + row)
                  .rankedBy(new double[] {4, 3, 2, 1}),
              Column.ofTexts("c", 4, Arrays.asList("b", "a", null, "b")::get)));

  @Test
  void aViewOfAViewKeepsAllThatItsRowsHad() {
    Table view =
        TABLE
            .numberedFrom(11)
            .select(new int[] {3, 2, 1})
            .with(Column.of("late", Column.Kind.BOOLEANS, new double[] {1, 1, 0}))
            .select(new int[] {2, 1});
    assertThat(view.column("x").numbers()).containsExactly(6, 7);
    assertThat(view.column("x").text(0)).isEqualTo("cell 1");
    assertThat(view.column("x").ranks().orElseThrow()).containsExactly(3, 2);
    assertThat(
            List.of(
                view.column("c").text(0), view.column("c").text(1), view.column("late").text(0)))
        .containsExactly("a", "", "false");
    assertThat(view.rowNumber(1)).isEqualTo(13);
    assertThat(RowNumbers.indicesIn(view, new double[] {13, 12, 11, 14, 12.5, Double.NaN}))
        .containsExactly(1, 0, -1, -1, -1, -1);
  }

  @Test
  void textsAreHeldAsTheirSortedPlaces() {
    assertThat(TABLE.column("c").words()).containsExactly("a", "b");
    assertThat(TABLE.column("c").numbers()).containsExactly(1, 0, Double.NaN, 1);
  }

  @Test
  void aRefusalNamesAFilesRowOrAnArraysIndex() {
    int[] rows = {2, 0};
    assertThatThrownBy(() -> Refusals.require(TABLE.select(rows), "x", x -> x < 7, "is too large"))
        .hasMessage("t, column \"x\", index 2: 7 is too large");
    assertThatThrownBy(
            () ->
                Refusals.require(
                    TABLE.numberedFrom(1).select(rows), "x", x -> x < 7, "is too large"))
        .hasMessage("t, row 3, column \"x\": 7 is too large.");
    assertThatThrownBy(() -> TABLE.with(Column.of("y", Column.Kind.DATES, new double[1])))
        .hasMessageContaining("length 1");
  }
}
