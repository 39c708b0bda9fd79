package io.isodrl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as other tools write them. A slash in a table stands for a line break. */
class FilesTest {
  @TempDir Path folder;

  private static Run bound(String file, String... options) {
    Object[] more = Stream.concat(Stream.of(Csv.field(file)), Arrays.stream(options)).toArray();
    return Run.of("", "bound --gamma 2 --json", more);
  }

  private static void isClean(Run run) {
    assertThat(run.number("/meanRisk")).isCloseTo(0.4, within(1e-15));
    assertThat(run.number("/results/0/worstCaseRisk")).isCloseTo(0.5125, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "clean.csv",
        "r-blank-last.csv",
        "nanoseconds.csv",
        "padded-members.csv.gz",
        "r-row-names.tsv",
        "numpy-header.csv",
        "backslash-quotes.csv",
        "lines.jsonl",
        "table.parquet",
        "table.xlsx",
        "parts",
        "dates-iso.csv",
        "dates-german.csv"
      })
  void eachGivesTheCleanFilesResult(String file) {
    isClean(bound(file, "--risk=loss", "--by=age"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"table.parquet", "table.xlsx", "lines.jsonl"})
  void aFormatIsKnownByItsContentEvenInAPipe(String file) throws IOException {
    isClean(
        Run.of(
            Files.readAllBytes(Csv.field(file)), "bound - --gamma 2 --json --risk loss --by age"));
  }

  @Test
  void adviceWorksWhenFollowed() {
    bound("no-header.csv", "--risk=loss", "--by=age")
        .isRefused("header seems to be missing", "--no-header", "'#1'");
    bound("no-header.csv", "--risk=#2", "--by=#1").isRefused("--no-header");
    isClean(bound("no-header.csv", "--no-header", "--risk=#2", "--by=#1"));
    bound("twice-named.csv", "--risk=loss", "--by=age").isRefused("'#1'");
    isClean(bound("twice-named.csv", "--risk=loss", "--by=#1"));
    Run bands = bound("bands.csv", "--risk=loss", "--by=age");
    bands.isRefused(
        OS.WINDOWS.isCurrentOs() ? "--by \"age:Low<Medium<High\"" : "--by 'age:Low<Medium<High'");
    assertThat(bands.err()).doesNotContain("--skip-incomplete");
    assertThat(
            bound("bands.csv", "--risk=loss", "--by=age:Low<Medium<High")
                .number("/results/0/worstCaseRisk"))
        .isCloseTo(0.5, within(1e-15));
    bound("bands.csv", "--risk=loss", "--by=age:Low<High").isRefused("\"Medium\" is not among");
    isClean(bound("comma-in-name.csv", "--risk=loss", "--by=age, years"));
    bound("cut-member.csv.gz", "--risk=loss", "--by=age").isRefused("damaged");
  }

  /** Each is refused with the advice, and with it gives the fit of losses 1 and 0 in that order. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s,loss/01.02.2024,1/02.01.2024,0|--dates month-first",
        "s,loss/23-02-01,1/24-01-01,0|--dates year-first",
        "s;loss/950;1/1.250;0|--decimal comma",
        "s,loss/\"2,500\",1/3,0|--decimal comma",
        "s,loss,note/1,5,1,/2,6,0,|--row-names yes",
        "s,loss,note/1,1,5,/2,0,6,|--row-names no",
        "s,loss/1,1/2,0/,7|--skip-incomplete"
      })
  void aQuestionHasAnAnswerThatWorks(String table, String advice) {
    String text = table.replace('/', '\n');
    Run.of(text, "project - --risk loss --by s").isRefused(advice);
    assertThat(Run.of(text, "project - --risk loss --by s " + advice).column(1))
        .containsExactly(0.5, 0.5);
  }

  @Test
  void aLateBackslashIsRefusedWithAdviceThatWorks() {
    String text = "loss,note\n" + "1,a\n".repeat(30_000) + "1,\"5\\\" bolt\"\n";
    Run.of(text, "project - --risk loss").isRefused("--backslash");
    assertThat(Run.of(text, "project - --risk loss --backslash").column(1)).hasSize(30_001);
  }

  /** The losses 0 and 1 keep their values only if the first key is below the second. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "9007199254740992|9007199254740993",
        "-9007199254740993|-9007199254740992",
        "1700000000.1|1700000000.100000001",
        "0.99999999999999991|0.99999999999999992",
        "10000000000000000000000000000000000001|10000000000000000000000000000000000002",
        "1e-401|1e-400",
        "1e400|Inf",
        "2024-01-01T00:00:00.000000001Z|2024-01-01T00:00:00.000000002Z",
        "2024-01-01 12:00+02:00|2024-01-01T11:00:00Z",
        "2024-01-01|2024-01-01 00:00:01",
        "13.01.2024 23:00|01.02.2024",
        "12/31/99 11:59 PM|1/1/00 12:00 AM",
        "2 Dec 2023|Jan 1, 2024",
        "2023-12|2024-01",
        "9:30|10:05:01"
      })
  void keysThatDifferStayApartAndInOrder(String lower, String higher) {
    String text = "s\tloss\n" + higher + "\t1\n" + lower + "\t0\n" + lower + "\t0.5\n";
    assertThat(Run.of(text, "project - --risk loss --by s").column(1))
        .containsExactly(1, 0.25, 0.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n,loss/a,\"1,250.7\"/b,\"2,000\"/c,3|thousands",
        "n;loss/a;1.250,7/b;2.000/c;3|commas as decimal",
        "n;loss/a;1 250,7/b;2 000/c;3|commas as decimal",
        "n,loss/,[EUR]/a,1250.7/b,2000/c,3|row of units",
        "age,loss/years,damage/1,1250.7/2,2000/3,3|row of units",
        "n,loss/a,1250.7/b,2000/c,3/Total,3253.7|summary",
        "n,loss,x/a,1250.7,1/b,2000,1/c,3,1/Sum,3253.7/Mean,1084.57,1|summary",
        "n,loss/a,1250.7/b,2000,/c,3|empty cells past"
      })
  void aHabitGivesTheCleanResultWithANote(String table, String note) {
    Run run = Run.of(table.replace('/', '\n'), "project - --risk loss");
    assertThat(run.column(1)).containsExactly(1250.7, 2000, 3);
    assertThat(run.err()).contains(note);
  }

  @Test
  void categoriesThatLookTheSameAreOne(@TempDir Path own) throws IOException {
    Path target =
        Files.writeString(
            own.resolve("target.csv"), "site\n" + "Ko\u0308ln\nSt.\u00a0Ives\n".repeat(100));
    Run run =
        Run.of(
            "site,loss\n" + "K\u00f6ln,1\nSt. Ives,0\n".repeat(100),
            "assess --source - --risk loss --json --target",
            target);
    assertThat(run.number("/radius")).isLessThan(0.05);
    assertThat(run.json().at("/warnings")).isEmpty();
  }

  @Test
  void aRatingCalledAverageIsData() {
    assertThat(Run.of("rating,loss\ngood,1\nbad,5\naverage,2\n", "project - --risk loss").column(1))
        .containsExactly(1, 5, 2);
  }

  @Test
  void whatWouldLoseOrMoveCellsIsRefused() {
    Run.of("loss,note\n1,\n0,25,\n", "project - --risk loss").isRefused("row 2", "more cells");
    Run.of("loss\n" + "1\n".repeat(300) + "\0".repeat(50), "project - --risk loss")
        .isRefused("zero bytes");
    Run.of("{\"loss\":1,\"loss\":2}", "project - --risk loss").isRefused("twice");
    Run.of("{\"loss\":[1]}", "project - --risk loss").isRefused("holds lists");
    Run.of("s,loss\n13/1/24,1\n1/13/24,2\n", "project - --risk loss --by s")
        .isRefused("some have the day first");
  }

  @Test
  void aDecimalCommaInARadiusIsPointedOut() {
    Run run = Run.of("r\n0\n1\n", "bound - --risk r --radius 0,5 --json");
    assertThat(run.number("/results/1/radius")).isEqualTo(5);
    assertThat(run.err()).contains("0.5 is written with a point");
  }

  @Test
  void partsAreMatchedByNameAndTakeCellsFromTheirFolders() throws IOException {
    Path table = folder.resolve("table");
    Files.writeString(
        Files.createDirectories(table.resolve("m=10")).resolve("part-0.csv"), "a,loss\nx,0\n");
    Files.writeString(
        Files.createDirectories(table.resolve("m=9")).resolve("part-0.csv"), "loss,a\n1,y\n");
    Files.createFile(table.resolve("_SUCCESS"));
    assertThat(Run.of("", "project --risk loss --by m --keep m,a", table).out())
        .isEqualTo("row,fitted,m,a\n1,0.5,9,y\n2,0.5,10,x\n");
    assertThat(Run.of("", "project --risk loss", table, "--out", table.resolve("o.csv")).err())
        .contains("part of the input");
    Files.writeString(table.resolve("m=9").resolve("part-1.csv"), "2,3\n");
    Run.of("", "project --risk loss", table).isRefused("part-1.csv", "its columns are");
    Files.createDirectory(table.resolve("_temporary"));
    Run.of("", "project --risk loss", table).isRefused("still being written");
  }

  @Test
  void aJsonMemberMayFirstAppearOnAnyLine() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("s"), "{\"x\":1}\n".repeat(300) + "{\"x\":2,\"o\":{\"late\":true}}\n");
    assertThat(
            Run.of("", "ratio --json --source", source, "--target", source).json().get("features"))
        .map(name -> name.asText())
        .containsExactly("x", "o.late");
  }

  @Test
  void theNameOfAnOutputChoosesItsFormat() throws IOException {
    String text = "loss,row\n0.5,=\"\"\n";
    Path lines = folder.resolve("o.jsonl");
    Path packed = folder.resolve("o.csv.gz");
    Run.of(text, "project - --risk loss --keep row --out", lines);
    Run.of(text, "project - --risk loss --out", packed);
    assertThat(lines).hasContent("{\"row\":1,\"fitted\":0.5,\"row_\":\"=\\\"\\\"\"}");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(packed))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).isEqualTo("row,fitted\n1,0.5\n");
    }
  }
}
