package io.isodrl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Saved fits and sketches on the command line. */
class KeptTest {
  private static final String ROWS = "risk,score,band\n0,10,low\n1,20,low\n0,30,high\n1,40,high\n";
  private static final String SKETCH = "sketch - --risk risk --by score --out";

  private static final Path SAVED = Path.of("src", "test", "resources", "saved");

  /** More than two batches. */
  private static final int LONG = 140_000;

  @TempDir Path folder;

  private static String table(String header, IntFunction<String> row) {
    return IntStream.range(0, LONG)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  private static Run succeeds(String input, String command, Object... more) {
    Run run = Run.of(input, command, more);
    assertThat(run.code()).as(run.err()).isZero();
    return run;
  }

  @Test
  void aSavedFitPredictsStepsLinesAndCategories() {
    Path model = folder.resolve("m");
    assertThat(
            Run.of(ROWS, "project - --risk risk --by score --limits 0.1,0.9 --save", model)
                .column(1))
        .containsExactly(0.1, 0.5, 0.5, 0.9);
    assertThat(Run.of("id,score\na,35\nb,5\n", "predict --keep id", model, "-").out())
        .isEqualToNormalizingNewlines("row,fitted,id\n1,0.5,a\n2,0.1,b\n");
    assertThat(Run.of("s\n35\n", "predict --interpolate --by s", model, "-").column(1))
        .containsExactly(new double[] {0.7}, within(1e-15));
    Run.of("score\n2024-01-05\n", "predict", model, "-").isRefused("it holds dates");
    succeeds(ROWS, "project - --risk risk --by band:low<high,score:desc --save", model);
    assertThat(Run.of("score,band\n1,HIGH\n", "predict", model, "-").column(1))
        .containsExactly(0.5);
    Run.of(ROWS, "predict --interpolate", model, "-").isRefused("one score");
    Run.of(ROWS, "project - --risk risk --by-row asc --save", model).isRefused("--save needs --by");
    Run.of(
            "risk,t\n0,1700000000000000001\n1,1700000000000000002\n",
            "project - --risk risk --by t --save",
            model)
        .isRefused("cannot hold");
  }

  @Test
  void sketchesMergeIntoABracket() throws IOException {
    Path a = folder.resolve("a");
    Path b = folder.resolve("b");
    succeeds(ROWS, SKETCH, a);
    succeeds("score,risk\n50,1\n", SKETCH, b);
    Run.of("", "merge", a, a, "--out", b).isRefused("twice");
    succeeds("", "merge", a, b, "--out", a);
    // The fit is 0, ½, ½, 1, 1, and its top half has a mean of 0.9.
    Run bound = Run.of(Files.readAllBytes(a), "bound - --bounds 0,2 --json");
    assertThat(bound.number("/rows")).isEqualTo(5);
    assertThat(bound.number("/results/0/worstCaseRisk")).isBetween(0.9, 0.9 + 1e-12);
    assertThat(bound.number("/results/0/worstCaseRiskAtLeast")).isBetween(0.9 - 1e-12, 0.9);
    assertThat(Run.of("", "bound --gamma 2,3 --json", a).number("/results/1/gamma")).isEqualTo(3);
    succeeds("score,delay\n50,1\n", "sketch - --risk delay --by score --out", b);
    Run.of("", "merge", a, b, "--out", a).isRefused("cannot be merged", "delay");
    Run.of("", "bound --gamma 2 --confidence 0.9", a).isRefused("--confidence needs the rows");
    Run.of("", "bound --gamma 2 --risk risk", a).isRefused("a sketch");
    Run.of(ROWS, "bound - --gamma 2").isRefused("--risk");
    Run.of(ROWS, "predict", a, "-").isRefused("not a saved fit but a sketch");
    Run.of(Arrays.copyOf(Files.readAllBytes(a), 99), "bound - --gamma 2").isRefused("cut short");
  }

  @ParameterizedTest
  @CsvSource({"empty-sketch, miss, no row below", "sketch-name-case, miss rate, '\"SCORE\"'"})
  void anEmptyPartOrAnotherSpellingMergesWithANote(String name, String risk, String note) {
    Path[] parts = {folder.resolve("a.csv"), folder.resolve("b.csv")};
    String notes = "";
    for (Path part : parts) {
      Path table = SAVED.resolve(name).resolve(part.getFileName());
      notes += succeeds("", "sketch --by score", table, "--risk", risk, "--out", part).err();
    }
    Path both = folder.resolve("both");
    for (int first = 0; first < 2; first++) {
      notes += succeeds("", "merge", parts[first], parts[1 - first], "--out", both).err();
      assertThat(Run.of("", "bound --bounds 0,2 --json", both).number("/results/0/worstCaseRisk"))
          .isBetween(0.75, 0.75 + 1e-12);
    }
    assertThat(notes).contains(note);
  }

  @Test
  void anEmptyPartMergesWithDatesAndCategoriesButGivesNoBound() {
    Path a = folder.resolve("a");
    Path b = folder.resolve("b");
    succeeds("risk,score\n", SKETCH, a);
    Run.of("", "bound --gamma 2", a).isRefused("no row");
    succeeds("RISK, Score\n1,2024-01-31\n", SKETCH, b);
    succeeds("", "merge", a, b, "--out", a);
    succeeds(ROWS, SKETCH, b);
    Run.of("", "merge", a, b, "--out", a).isRefused("dates", "numbers");
    succeeds("risk,band\n", "sketch - --risk risk --by band:Low<High --out", a);
    succeeds(ROWS, "sketch - --risk risk --by band:low<high --out", b);
    succeeds("", "merge", a, b, "--out", a);
    succeeds(ROWS, "sketch - --risk risk --by band:high<low --out", b);
    Run.of("", "merge", a, b, "--out", a).isRefused("cannot be merged");
    Run.of("0,10\n1,20\nrisk,score\n", SKETCH, a).isRefused("no row below");
  }

  @Test
  void sketchesThatFollowOneAnotherAllCountOrAreRefused() throws IOException {
    Path a = folder.resolve("a");
    Path b = folder.resolve("b");
    succeeds(ROWS, SKETCH, a);
    succeeds("score,risk\n50,1\n", SKETCH, b, "--bins", 16);
    Files.write(a, Files.readAllBytes(b), StandardOpenOption.APPEND);
    Run.of("", "bound --gamma 2", a).isRefused("several sketches", "merge");
    Run merge = succeeds("", "merge", a, "--out", b);
    assertThat(merge.out()).contains("5 rows");
    assertThat(merge.err()).contains("the result has 16");
    assertThat(Run.of("", "bound --gamma 2 --json", b).number("/rows")).isEqualTo(5);
    Run.of("", "merge - --out", a).isRefused("it is empty");
    Files.writeString(b, "x", StandardOpenOption.APPEND);
    Run.of("", "bound --gamma 2", b).isRefused("more bytes follow");
    Run.of("", "merge", b, "--out", a).isRefused("more bytes follow");
    succeeds(ROWS, "project - --risk risk --by score --save", a);
    Files.write(a, Files.readAllBytes(a), StandardOpenOption.APPEND);
    Run.of(ROWS, "predict", a, "-").isRefused("more bytes follow");
  }

  @Test
  void aRowThatFloat32PutsBelowItsLevelGetsANote() {
    Path model = folder.resolve("m");
    Path rows = SAVED.resolve("float32-fit/new.csv");
    succeeds("", "project --risk y --by score --save", model, rows.resolveSibling("s.csv"));
    assertThat(succeeds("", "predict", model, rows).err()).contains("row 1", "--interpolate");
    Run joined = succeeds("", "predict --interpolate", model, rows);
    assertThat(joined.column(1)).containsExactly(new double[] {0.4921, 0.8269}, within(1e-4));
    assertThat(joined.err()).isEmpty();
    assertThat(succeeds("score\n0.7\n0.65\n0.9\n", "predict", model, "-").err()).isEmpty();
    // Here the fit has the float32s, and the new rows the decimals that they stood for.
    String fitted = "y,a,b\n0,0,9\n1," + (double) 0.3f + "," + (double) 0.7f + "\n";
    succeeds(fitted, "project - --risk y --by a,b:desc --save", model);
    assertThat(succeeds("a,b\n0.2,0.7\n0.3,0.1\n5,0.7\n", "predict", model, "-").err())
        .contains("2 rows", "the first is row 2");
    succeeds("y,a\n0,0\n1,0.123456789012\n", "project - --risk y --by a --save", model);
    assertThat(succeeds("a\n0.123456789\n", "predict", model, "-").err()).isEmpty();
  }

  @Test
  void closeTimesAreNotTakenForTies() {
    Path sketch = folder.resolve("s");
    succeeds("risk,score\n0,1700000000000000001\n1,1700000000000000002\n", SKETCH, sketch);
    assertThat(Run.of("", "bound --bounds 0,2 --json", sketch).number("/results/0/worstCaseRisk"))
        .isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"table.parquet", "table.xlsx", "lines.jsonl", "parts", "padded-members.csv.gz"})
  void everyFormatGivesTheBoundOfItsRows(String name) {
    Path file = Path.of("src", "test", "resources", "field", name);
    Path sketch = folder.resolve("s");
    succeeds("", "sketch --risk loss --by age --out", sketch, file);
    Run bracket = Run.of("", "bound --radius 0.5 --json", sketch);
    assertThat(bracket.number("/results/0/worstCaseRisk"))
        .isCloseTo(
            Run.of("", "bound --risk loss --by age --radius 0.5 --json", file)
                .number("/results/0/worstCaseRisk"),
            within(1e-9));
  }

  @Test
  void aLongTableIsJudgedAcrossItsBatches() throws IOException {
    Path sketch = folder.resolve("s");
    String gap = table("risk,score", i -> i == 100_000 ? ",1" : (i % 2) + "," + (i % 2));
    Run.of(gap, SKETCH, sketch).isRefused("row 100001", "--skip-incomplete");
    assertThat(sketch).doesNotExist();
    assertThat(succeeds(gap, SKETCH, sketch, "--skip-incomplete").err())
        .contains("dropped 1 incomplete row of 140000");
    assertThat(Run.of("", "bound --gamma 1 --json", sketch).number("/meanRisk"))
        .isCloseTo(70_000.0 / 139_999, within(1e-12));
    Run.of(table("risk\tscore", i -> (i < 65_536 ? "1.251" : "0,5") + "\t1"), SKETCH, sketch)
        .isRefused("another decimal mark");
    Run.of(table("risk,score", i -> i < 65_536 ? "1,25/01/2024" : "1,01/25/2024"), SKETCH, sketch)
        .isRefused("another order of day and month");
    for (String summed :
        List.of(
            table("risk,score", i -> "2,1") + "280000,140000\n",
            table("id,risk,score", i -> "a,2,1") + "Mean,2,1\n")) {
      Run run = succeeds(summed, SKETCH, sketch);
      assertThat(run.err()).contains("left out the last row");
      assertThat(run.out()).contains("140,000 rows");
    }
    for (int month = 0; month < 2; month++) {
      String risk = month + ",x";
      Files.writeString(
          Files.createDirectories(folder.resolve("t/month=" + month)).resolve("part-0.csv"),
          table("risk,id", i -> risk));
    }
    succeeds("", "sketch --risk risk --by month --out", sketch, folder.resolve("t"));
    assertThat(Run.of("", "bound --gamma 2 --json", sketch).number("/results/0/worstCaseRisk"))
        .isCloseTo(0.75, within(1e-8));
  }
}
