package io.isodrl.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamTest {
  private static final List<ColumnSpec> COLUMNS =
      List.of(ColumnSpec.numbers("n"), ColumnSpec.inferred("id"));

  private static String table(int rows, String end) {
    return IntStream.rangeClosed(1, rows)
        .mapToObj(row -> "a," + (row == 7 ? "" : row % 2) + "\n")
        .collect(joining("", "id,n\n", end));
  }

  private static TableFile open(String text) {
    return TableFile.open(
        "input",
        new ByteArrayInputStream(text.getBytes(UTF_8)),
        ReadOptions.defaults().withSkipIncomplete());
  }

  /**
   * A batch has 65,536 rows, so the two rows of the summary fall on each side of its end in turn.
   */
  @ParameterizedTest
  @ValueSource(ints = {100, 65_534, 65_535, 65_536, 131_071})
  void aStreamHasTheRowsAndTheNotesOfTheWholeTable(int rows) {
    String text = table(rows, "Total,9\nSum,9\n");
    try (TableFile streamed = open(text);
        TableFile whole = open(text)) {
      LongStream.Builder numbers = LongStream.builder();
      streamed.stream(
          COLUMNS,
          batch -> {
            for (int row = 0; row < batch.size(); row++) {
              numbers.add(
                  batch.column("n").number(row) == batch.rowNumber(row) % 2
                      ? batch.rowNumber(row)
                      : -1);
            }
          });
      assertThat(
              Arrays.equals(
                  numbers.build().toArray(),
                  LongStream.rangeClosed(1, rows).filter(row -> row != 7).toArray()))
          .isTrue();
      assertThat(whole.read(COLUMNS).size()).isEqualTo(rows - 1);
      assertThat(streamed.notes()).hasSize(2).isEqualTo(whole.notes());
    }
  }

  @Test
  void aLateTextThatWouldMergeIsRefusedAndALoneOneIsMissing() {
    List<ColumnSpec> columns = List.of(ColumnSpec.inferred("n"));
    try (TableFile merging = open(table(70_000, "a,01\n"));
        TableFile stray = open(table(70_000, "a,x\n"))) {
      assertThatThrownBy(() -> merging.stream(columns, batch -> {}))
          .hasMessageContaining("\"1\" and \"01\" differ");
      stray.stream(columns, batch -> assertThat(batch.column("n").words()).isEmpty());
      assertThat(stray.notes().toString()).contains("took 1 cell of \"n\" as missing");
    }
  }

  @Test
  void classesMayStartAfterTheFirstBatch() {
    List<String> classes = new ArrayList<>();
    try (TableFile file = open("id,y\n" + "a,\n".repeat(70_000) + "a,cat\n")) {
      file.stream(
          List.of(ColumnSpec.classes("y").orMissing()),
          batch -> classes.addAll(batch.column("y").words()));
    }
    assertThat(classes).containsExactly("cat");
  }

  @Test
  void whatTheSinkThrowsComesBackUnchanged() {
    IllegalStateException own = new IllegalStateException("full");
    try (TableFile file = open(table(140_000, "").replace("\n", "\r"))) {
      assertThatThrownBy(
              () ->
                  file.stream(
                      COLUMNS,
                      batch -> {
                        throw own;
                      }))
          .isSameAs(own);
      assertThatThrownBy(file::read).hasMessageContaining("read already");
    }
  }

  @Test
  void anInterruptEndsTheReading() {
    try (TableFile file = open(table(140_000, ""))) {
      assertThatThrownBy(() -> file.stream(COLUMNS, batch -> Thread.currentThread().interrupt()))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  /** A file of this size has its lines counted first, and an empty one makes the count too high. */
  @ParameterizedTest
  @ValueSource(strings = {"", "\n\n"})
  void aLargeFileHasEveryRowOnce(String end, @TempDir Path folder) throws IOException {
    String padding = "x".repeat(200);
    String text =
        IntStream.range(0, 90_000)
            .mapToObj(row -> row + "," + padding)
            .collect(joining("\n", "n,id\n", end));
    try (TableFile file =
        TableFile.open(Files.writeString(folder.resolve("t.csv"), text), ReadOptions.defaults())) {
      assertThat(
              Arrays.equals(
                  file.read(List.of(ColumnSpec.order("n"))).column("n").borrow(),
                  IntStream.range(0, 90_000).asDoubleStream().toArray()))
          .isTrue();
    }
  }
}
