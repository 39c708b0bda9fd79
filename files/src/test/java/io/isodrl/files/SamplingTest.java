package io.isodrl.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.isodrl.table.CalendarUnit;
import io.isodrl.table.Sampling;
import io.isodrl.table.Table;
import io.isodrl.table.columns.RowNumbers;
import io.isodrl.table.strata.Strata;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
  /** More than the first batch and several others. */
  private static final int LONG = 500_000;

  private static TableFile open(
      String header, int rows, IntFunction<String> row, ReadOptions options) {
    String text =
        IntStream.range(0, rows).mapToObj(row).collect(joining("\n", header + "\n", "\n"));
    return TableFile.open("input", new ByteArrayInputStream(text.getBytes(UTF_8)), options);
  }

  private static ReadOptions keeping(Sampling sampling) {
    return ReadOptions.defaults().withSampling(sampling);
  }

  @ParameterizedTest
  @ValueSource(ints = {5000, LONG})
  void theRowsWithTheLeastDrawsAreKeptWithTheirCellsAndNumbers(int rows) {
    long key = Strata.key(3);
    double[] draws = IntStream.range(0, rows).mapToDouble(row -> Strata.draw(key, row)).toArray();
    double last = Arrays.stream(draws).sorted().toArray()[999];
    try (TableFile file =
        open(
            "id,kind,late",
            rows,
            i -> i + ",k" + i / 1000 + "," + (i < 0.9 * rows ? "" : "z"),
            keeping(Sampling.of(1000, 3)))) {
      Table sample = file.read();
      assertThat(sample.column("id").numbers())
          .containsExactly(
              IntStream.range(0, rows)
                  .filter(row -> draws[row] <= last)
                  .asDoubleStream()
                  .toArray());
      for (int k = 0; k < sample.size(); k++) {
        int id = (int) sample.column("id").number(k);
        assertThat(
                List.of(
                    sample.rowNumber(k),
                    sample.column("kind").text(k),
                    sample.column("late").text(k),
                    sample.chance(k)))
            .isEqualTo(
                List.of(id + 1L, "k" + id / 1000, id < 0.9 * rows ? "" : "z", 1000.0 / rows));
      }
      assertThat(sample.sampledFrom()).isEqualTo(rows);
      assertThat(file.notes()).anyMatch(note -> note.toString().contains("sample of 1,000 of its"));
    }
  }

  @Test
  void aTableThatFitsIsReadWhole() {
    try (TableFile file = open("id", 1000, i -> i + ".5", keeping(Sampling.of(1000, 1)))) {
      assertThat(file.read().size()).isEqualTo(1000);
      assertThat(file.notes()).isEmpty();
    }
  }

  @Test
  void smallGroupsAndPeriodsKeepTheirRowsAndRequiredOnesComeOnTop() {
    Sampling sampling =
        Sampling.of(1000, 1)
            .withGroups("Site")
            .withPeriods("day", CalendarUnit.MONTH)
            .withRequiredRows(List.of(3L, 400_001L));
    IntFunction<String> row =
        i ->
            (i % 50_000 == 7 ? "007" : "7")
                + ","
                + (i < 100_000 ? "2024-01-09" : i < LONG - 30 ? "2024-02-09" : "2024-04-01")
                + ","
                + i;
    // The first row is incomplete, so each other's position is two below its number.
    try (TableFile file =
        open(
            "site,day,id",
            LONG,
            i -> i == 0 ? "7,2024-01-01," : row.apply(i),
            keeping(sampling).withSkipIncomplete())) {
      Table sample =
          file.read(
              List.of(
                  ColumnSpec.groups("site"), ColumnSpec.dates("day"), ColumnSpec.numbers("id")));
      Map<String, Long> kept =
          IntStream.range(0, sample.size())
              .filter(k -> sample.chance(k) > 0)
              .mapToObj(k -> sample.column("site").text(k) + " " + sample.column("day").text(k))
              .collect(Collectors.groupingBy(stratum -> stratum, Collectors.counting()));
      // The three small strata take 40 rows, and the two large ones share the rest as 1 to 4.
      assertThat(kept)
          .containsAllEntriesOf(
              Map.of(
                  "007 2024-01-09",
                  2L,
                  "007 2024-02-09",
                  8L,
                  "7 2024-04-01",
                  30L,
                  "7 2024-01-09",
                  192L,
                  "7 2024-02-09",
                  768L));
      assertThat(sample.sampledFrom()).isEqualTo(LONG - 1);
      int required = RowNumbers.indicesIn(sample, new double[] {400_001})[0];
      assertThat(
              List.of(
                  sample.position(required),
                  sample.chance(required),
                  sample.column("id").number(required)))
          .isEqualTo(List.of(399_999L, 0.0, 400_000.0));
    }
  }

  @Test
  void twoLongFilesAgreeOnEachColumnsKind() {
    ReadOptions options = keeping(Sampling.of(500, 1));
    // The source's codes alone would be numbers, and the target's labels start late.
    try (TableFile source =
            open("code,y", 300_000, i -> i % 3 + "," + (i % 2 == 0 ? "cat" : "dog"), options);
        TableFile target =
            open(
                "code,y",
                400_000,
                i -> (i % 2 == 0 ? "1" : "x") + "," + (i < 300_000 ? "" : "cat"),
                options)) {
      TablePair pair = TablePair.readShared(source, target, List.of(ColumnSpec.classes("y")));
      assertThat(pair.source().column("code").words()).containsExactly("0", "1", "2");
      assertThat(pair.target().column("code").words()).containsExactly("1", "x");
      assertThat(pair.target().column("y").words()).containsExactly("cat");
      assertThat(List.of(pair.source().sampledFrom(), pair.target().sampledFrom()))
          .containsExactly(300_000L, 400_000L);
    }
  }

  @Test
  void aBadCellIsRefusedThoughItsRowWouldNotBeKept() {
    try (TableFile file =
        open("y", 400_000, i -> i == 350_000 ? "oops" : "1", keeping(Sampling.of(10, 1)))) {
      assertThatThrownBy(() -> file.read(List.of(ColumnSpec.numbers("y"))))
          .hasMessageContainingAll("row 350001", "oops");
    }
    try (TableFile file =
        open("g", 50, i -> "g" + i, keeping(Sampling.of(10, 1).withGroups("g")))) {
      assertThatThrownBy(file::read).hasMessageContaining("Take a larger sample");
    }
  }
}
