package io.isodrl.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files as pandas, polars, openpyxl and XlsxWriter save them, with what those programs read back.
 */
class SavedFilesTest {
  private static final Path SAVED = Path.of("src", "test", "resources", "saved");

  @TempDir Path folder;

  private static Run assess(Path source, Path target, String options) {
    return Run.of("", "assess --json " + options, "--source", source, "--target", target);
  }

  private Path write(String name, String header, IntFunction<String> row) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(
        folder.resolve(name),
        IntStream.range(0, 60).mapToObj(row).collect(joining("\n", header + "\n", "\n")));
  }

  @ParameterizedTest
  @CsvSource({
    "xlsx-duration/in.xlsx, wait",
    "xlsx-conditional-format/in.xlsx, x",
    "xlsx-shared-formula/in.xlsx, x",
    "xlsx-iso-dates/in.xlsx, day",
    "xlsx-no-styles/in.xlsx, x",
    "xlsx-utf16-part/in.xlsx, x",
    "xlsx-table-totals-row/in.xlsx, x",
    "parquet-lz4/in.parquet, x"
  })
  void twoRisingRowsStayApart(String file, String by) {
    assertThat(Run.of("", "project --risk miss --by " + by, SAVED.resolve(file)).column(1))
        .containsExactly(0, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "total-label-parquet-json/in.parquet, 0 1 1",
    "folder-unused-extra-column/in, 0 1 0 1 1 1 1 1",
    "parquet-v2-repetition-levels/in.parquet, 1 0"
  })
  void theRowsAreTheData(String file, String risks) {
    assertThat(Run.of("", "project --risk miss", SAVED.resolve(file)).column(1))
        .containsExactly(
            Stream.of(risks.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void whatCannotBeKnownIsRefused() {
    Run.of("", "project --risk err", SAVED.resolve("xlsx-placeholder-results/in.xlsx"))
        .isRefused("never calculated");
    Run.of("", "project --risk __index_level_0__", SAVED.resolve("folder-unused-extra-column/in"))
        .isRefused("is not in the part a.parquet");
    Path durations = SAVED.resolve("parquet-duration-units/in");
    Run.of("", "project --risk miss --by w", durations).isRefused("microseconds", "nanoseconds");
    assess(durations.resolve("a.parquet"), durations.resolve("b.parquet"), "--risk miss")
        .isRefused("one unit");
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, month=5/day=1, Delta",
    ".hoodie/x, 2024/05, Hudi",
    "metadata/v1.metadata.json, data/month=5, Iceberg",
    "_temporary/0, month=5, being written"
  })
  void aPartOfATableIsRefusedAsTheTableIs(String mark, String part, String phrase)
      throws IOException {
    Path inside = write(part + "/part-0.csv", "miss", row -> "1").getParent();
    assertThat(Run.of("", "project --risk miss", inside).code()).isZero();
    write(mark, "", row -> "");
    Run.of("", "project --risk miss", inside).isRefused(phrase);
  }

  @Test
  void anEscapedCharacterIsKept() {
    assertThat(
            Run.of("", "project --risk miss --keep g", SAVED.resolve("xlsx-escapes/in.xlsx")).out())
        .contains("a\r\nb");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "class-codes | --prediction pred --loss error | 0.26",
        "class-codes | --prediction pred | 0.26",
        "na-class | --probabilities p_EU,p_NA,p_APAC | 0.2267"
      })
  void classesAreNotLost(String name, String options, double error) {
    Run run =
        assess(
            SAVED.resolve(name + "/s.csv"), SAVED.resolve(name + "/t.csv"), "--label y " + options);
    assertThat(run.number("/sourceRisk")).isCloseTo(error, within(5e-5));
  }

  @Test
  void aCodeThatOnlyThePredictionsHaveIsStillAnother() throws IOException {
    Path table =
        write(
            "s.csv",
            "x,y,p",
            row ->
                row % 7
                    + (row % 2 == 0 ? ",011," : ",5,")
                    + (row % 6 == 0 ? "11" : row % 2 == 0 ? "011" : "5"));
    assertThat(assess(table, table, "--label y --prediction p").number("/sourceRisk"))
        .isCloseTo(1 / 6.0, within(1e-12));
  }

  @Test
  void mergedCellsAreFilled() {
    Path book = SAVED.resolve("xlsx-merged-cells/source.xlsx");
    List<String> sites =
        Run.of("", "project --risk loss --keep site", book)
            .out()
            .lines()
            .skip(1)
            .map(line -> line.replaceFirst(".*,", ""))
            .toList();
    // The sheet merges A2:A148 and A149:A201.
    assertThat(Collections.frequency(sites, sites.get(0))).isEqualTo(147);
    assertThat(Collections.frequency(sites, sites.get(199))).isEqualTo(53);
  }

  @Test
  void spacesInAHeaderChangeNoBit() throws IOException {
    Path spaced = SAVED.resolve("assess-header-spaces/source.csv");
    Path tight =
        Files.writeString(
            folder.resolve("source.csv"), Files.readString(spaced).replace(", ", ","));
    Path target = spaced.resolveSibling("target.csv");
    assertThat(assess(spaced, target, "--risk loss").json())
        .isEqualTo(assess(tight, target, "--risk loss").json());
  }

  @Test
  void aCategoryInTwoCasesGetsANote() throws IOException {
    Path source =
        write("s.csv", "site,loss", row -> (row % 2 == 0 ? "North," : "South,") + row % 3);
    Path target = write("t.csv", "site", row -> row % 2 == 0 ? "north" : "South");
    assertThat(assess(source, target, "--risk loss").json().findValuesAsText("code"))
        .contains("letter-case");
  }

  @Test
  void aFloat32MayLieItsRoundingOutsideTheRange() throws IOException {
    Path table =
        write("s.csv", "x,loss", row -> row % 7 + "," + (row % 2 == 0 ? (double) 0.3f : 0));
    assertThat(assess(table, table, "--risk loss --range 0,0.3").number("/sourceRisk"))
        .isCloseTo(0.15, within(1e-7));
    String bound = "bound --risk loss --by x --gamma 2 --confidence 0.9 --range";
    assertThat(Run.of("", bound, "0,0.3", table).code()).isZero();
    Run.of("", bound, "0,0.299999", table).isRefused("is outside");
    assess(table, table, "--risk loss --range 0,0.299999").isRefused("outside the stated range");
  }
}
