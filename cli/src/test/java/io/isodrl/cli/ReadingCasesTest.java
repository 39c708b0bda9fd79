package io.isodrl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files that each stand for a kind of wrong guess. The values are from their generators. */
class ReadingCasesTest {
  private static final String COST = "--label cost --prediction guess --loss abs";

  @TempDir Path folder;

  private static Path file(String name, String start) throws IOException {
    try (Stream<Path> files = Files.list(Csv.field(name))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith(start))
          .findFirst()
          .orElseThrow();
    }
  }

  private static Run assess(String name, String options) throws IOException {
    return Run.of(
        "",
        "assess --json " + options,
        "--source",
        file(name, "source"),
        "--target",
        file(name, "target"));
  }

  private static Run bound(String name, String risk) throws IOException {
    return Run.of("", "bound --json --by age --gamma 2 --risk " + risk, file(name, "losses"));
  }

  private static List<Integer> groupSizes(Run run) {
    List<Integer> sizes = new ArrayList<>();
    run.json().get("groups").forEach(group -> sizes.add(group.get("targetRows").intValue()));
    return sizes;
  }

  @Test
  void openingHoursAreCategories() throws IOException {
    Run run = assess("time-range-feature", COST + " --group hours");
    assertThat(2.784).isBetween(run.number("/lowerBound"), run.number("/upperBound"));
    assertThat(groupSizes(run)).containsExactly(487, 113);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --categories app"})
  void versionsAreCategories(String option) throws IOException {
    assertThat(groupSizes(assess("version-as-date", COST + " --group app" + option)))
        .containsExactlyInAnyOrder(45, 52, 53);
    assertThat(assess("version-as-date", COST + option).json().get("setAside")).isEmpty();
  }

  @Test
  void parquetsBytesStayApartAndItsUuidsAreThoseOfACsv() throws IOException {
    assertThat(groupSizes(assess("parquet-binary-groups", COST + " --group who")))
        .containsExactlyInAnyOrder(45, 52, 53);
    Run run = assess("parquet-uuid", COST);
    assertThat(run.number("/lowerBound")).isCloseTo(0.64, within(0.005));
    assertThat(run.number("/upperBound")).isCloseTo(0.82, within(0.005));
  }

  @Test
  void aWorkbooksNamesSubtotalsAndThaiDatesAreWhatItShows() throws IOException {
    assertThat(assess("xlsx-na-class", "--label y --prediction p").number("/sourceRisk"))
        .isCloseTo(0.4583, within(5e-5));
    Run subtotals = assess("xlsx-subtotals", COST);
    assertThat(subtotals.number("/sourceRows")).isEqualTo(150);
    assertThat(subtotals.number("/sourceRisk")).isCloseTo(1.093, within(5e-4));
    assertThat(groupSizes(assess("xlsx-thai-date-format", COST + " --time day --every month")))
        .containsExactly(62, 28);
  }

  @ParameterizedTest
  @CsvSource({
    "xlsx-merged-header, 12, 0.5325",
    "xlsx-large-other-part, 10, 0.581",
    "xlsx-inf, 10, 0.581",
    "parquet-short-chunk-size, 20, 0.577",
    "parquet-footer-rows-zero, 20, 0.577",
    "parquet-zstd-level, 500, 0.4886",
    "parquet-encrypted-column, 20, 0.577"
  })
  void aSoundFileIsRead(String name, int rows, double mean) throws IOException {
    Run run = bound(name, "loss");
    assertThat(run.number("/rows")).isEqualTo(rows);
    assertThat(run.number("/meanRisk")).isCloseTo(mean, within(5e-5));
  }

  @Test
  void whatCannotBeReadOrIsInDoubtIsNamed() throws IOException {
    bound("parquet-encrypted-column", "name").isRefused("\"name\" is encrypted");
    bound("xlsx-elapsed-format", "loss").isRefused("it holds dates");
    assertThat(bound("tsv-stray-quote", "loss").err())
        .contains("a quote in row 4 (line 5) takes 12 further lines");
  }

  @Test
  void aPartWithNoCompleteRowGivesAnEmptySketch() {
    String sketch = "sketch --risk miss --by score --skip-incomplete --out";
    for (String part : List.of("a", "b")) {
      assertThat(
              Run.of(
                      "",
                      sketch,
                      folder.resolve(part),
                      Csv.field("empty-after-skipping/" + part + ".csv"))
                  .code())
          .isZero();
    }
    Run.of("", "merge --out", folder.resolve("all"), folder.resolve("a"), folder.resolve("b"));
    assertThat(
            Run.of("", "bound --json --bounds 0,2", folder.resolve("all"))
                .number("/results/0/worstCaseRisk"))
        .isCloseTo(0.75, within(1e-12));
    Run.of("miss,score\nyes,1\n", sketch, folder.resolve("c"), "-")
        .isRefused("\"yes\" is not a number");
  }

  private Run assessLong(IntFunction<String> row, String options) {
    Path source = Csv.write(folder.resolve("s.csv"), "x,g,y,p", 2000, row);
    Path target = Csv.write(folder.resolve("t.csv"), "x,g,y,p", 300_000, row);
    return Run.of(
        "",
        "assess --json --label y --prediction p --loss error --sample 3000 " + options,
        "--source",
        source,
        "--target",
        target);
  }

  /** Half of the last tenth is wrong, so the error is 0.05. A sample has it to within 0.012. */
  @Test
  void aLateClassThatLooksLikeAnEarlyOneIsAnError() {
    IntFunction<String> row =
        k -> k % 7 + ",1," + (k % 2 == 1 ? "1.2,1.2" : k < 270_000 ? "1.1,1.1" : "1.10,1.1");
    assertThat(assessLong(row, "--seed 1").number("/observed/risk")).isCloseTo(0.05, within(0.012));
    assertThat(assessLong(row, "--max-risk 0.03").code()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"1, A7", "11, 011", "9007199254740992, 9007199254740993"})
  void aLateGroupIsOneOfItsOwn(String early, String late) {
    Run run =
        assessLong(
            k -> k % 7 + "," + (k % 2 == 1 ? "2" : k < 270_000 ? early : late) + ",0," + k % 3 / 2,
            "--group g");
    assertThat(run.json().get("groups"))
        .map(group -> group.get("group").asText() + " " + group.at("/sampledFrom/targetRows"))
        .containsExactlyInAnyOrder(early + " 135000", late + " 15000", "2 150000");
  }

  @Test
  void sheetsAreChosenByNameOrNumberForEachTable() {
    Path book = Csv.field("two-sheets.xlsx");
    String mean = "bound --json --risk loss --gamma 2";
    assertThat(Run.of("", mean, book).err()).contains("read sheet \"Old\"", "--sheet");
    assertThat(Run.of("", mean, book, "--sheet", "new rows").number("/meanRisk")).isEqualTo(3);
    assertThat(Run.of("", mean + " --sheet 1", book).number("/meanRisk")).isEqualTo(1);
    Run.of("", mean + " --sheet Other", book)
        .isRefused("no sheet \"Other\"", "\"Old\" and \"New Rows\"");
    Run pair =
        Run.of(
            "",
            "assess --json --risk loss --sheet 2 --sheet Old",
            "--source",
            book,
            "--target",
            book);
    assertThat(List.of(pair.number("/sourceRows"), pair.number("/targetRows")))
        .containsExactly(30.0, 40.0);
  }
}
