package io.isodrl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The model guesses 0. The features stay as they were, and the errors become three times as large.
 */
class LabelsTest {
  private static final int ROWS = 400;
  private static final String HEADER = "id,site,x,guess,y";

  @TempDir Path folder;
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] x = random.doubles(ROWS).toArray();
  private final double[] y = Arrays.stream(x).map(at -> 3 * error(at)).toArray();
  private final double truth = Arrays.stream(y).average().orElseThrow();
  private Path source;
  private Path target;
  private Path file;

  private double error(double at) {
    return (1 + 4 * at) * (0.5 + random.nextDouble());
  }

  @BeforeEach
  void writeTables() {
    file = folder.resolve("ask.csv");
    source =
        Csv.write(
            folder.resolve("old.csv"),
            HEADER,
            ROWS,
            i -> {
              double at = random.nextDouble();
              return "o" + i + "," + site(i) + "," + at + ",0," + error(at);
            });
    labelInTarget(row -> false);
  }

  private static String site(int row) {
    return row % 25 == 0 ? "small" : "large";
  }

  private void labelInTarget(IntPredicate has) {
    target =
        Csv.write(
            folder.resolve("new.csv"),
            HEADER,
            ROWS,
            i -> "=n" + i + "," + site(i) + "," + x[i] + ",0," + (has.test(i) ? y[i] : ""));
  }

  private Run assess(String options, Object... more) {
    return Run.of(
        "",
        "assess --source "
            + source
            + " --target "
            + target
            + " --label y --prediction guess --loss abs "
            + options,
        more);
  }

  /** Asks for rows, and returns the cells of each with its label filled in. */
  private List<String[]> ask(int count) throws IOException {
    assertThat(assess("--ask " + count + " --out", file).code()).isZero();
    List<String[]> lines = new ArrayList<>();
    for (String line : Files.readAllLines(file).subList(1, count + 1)) {
      String[] cells = line.split(",", -1);
      cells[3] = Double.toString(y[Integer.parseInt(cells[0]) - 1]);
      lines.add(cells);
    }
    return lines;
  }

  private Run check(List<String[]> lines, String options) {
    Csv.write(file, "row,chance,key,y", lines.size(), k -> String.join(",", lines.get(k)));
    return assess(options + " --labels", file);
  }

  private void holdsTheTruth(Run run, int rows) {
    assertThat(run.number("/checked/rows")).isEqualTo(rows);
    assertThat(run.number("/checked/lowerBound")).isBetween(0.8 * truth, truth);
    assertThat(run.number("/checked/upperBound")).isBetween(truth, 1.2 * truth);
  }

  private static List<String> codes(JsonNode json) {
    return json.get("findings").findValuesAsText("code");
  }

  private static Run runLastLine(Run run, String from, Object to) {
    List<String> lines = run.out().lines().toList();
    return Run.of(
        "", lines.get(lines.size() - 1).replace("  isodrl ", "").replace(from, to.toString()));
  }

  @Test
  void askingForTooFewRowsIsSaidBeforeAnyIsLabelled() {
    assertThat(assess("--ask 9 --out " + file).err()).contains("needs 10 or more labels");
    assertThat(assess("--ask 10 --out " + file).err()).doesNotContain("or more labels");
  }

  @Test
  void eachVerdictEndsWithTheNextCommandWhichWorks() throws IOException {
    Run asked = runLastLine(assess("--seed 3 --max-risk 99"), "ask.csv", file);
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSize(101).first().isEqualTo("row,chance,key,id,y");
    assertThat(lines.get(1)).matches("\\d+,0\\.\\d{1,4},k1-[-0-9a-z]+,'=n\\d+,");
    Csv.write(
        file,
        lines.get(0),
        100,
        k -> lines.get(k + 1) + y[Integer.parseInt(lines.get(k + 1).split(",", -1)[0]) - 1]);
    assertThat(runLastLine(asked, "--seed 3", "--seed 3").out())
        .startsWith("By 100 labels")
        .contains("checked range", "Can it be trusted? Yes", "refute")
        .doesNotContain("--ask");
  }

  @Test
  void theFileSurvivesASpreadsheet() throws IOException {
    List<String[]> lines = ask(100);
    Run plain = check(lines, "--json");
    holdsTheTruth(plain, 100);
    lines.sort(Comparator.comparing(cells -> cells[3]));
    Path book = folder.resolve("ask.xlsx");
    try (OutputStream bytes = Files.newOutputStream(book);
        Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("labels");
      List<String> names = List.of("who", "Y", "Row", "Chance", "Key");
      names.forEach(name -> sheet.value(0, names.indexOf(name), name));
      for (int k = 0; k < lines.size(); k++) {
        sheet.value(k + 1, 0, "me");
        sheet.value(k + 1, 1, Double.parseDouble(lines.get(k)[3]));
        sheet.value(k + 1, 2, Double.parseDouble(lines.get(k)[0]));
        sheet.value(k + 1, 3, Double.parseDouble(lines.get(k)[1]));
        sheet.value(k + 1, 4, lines.get(k)[2]);
      }
    }
    assertThat(assess("--json --labels", book).json().get("checked"))
        .isEqualTo(plain.json().get("checked"));
    Csv.write(file, "row;chance;key;y", 100, k -> String.join(";", lines.get(k)).replace('.', ','));
    assertThat(assess("--json --decimal point --labels", file).json().get("checked"))
        .isEqualTo(plain.json().get("checked"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--seed 9", "--ignore site", "--features x", "--categories x", "--group site"})
  void theFileOutlivesTheOptionsThatMadeIt(String options) throws IOException {
    holdsTheTruth(check(ask(100), options + " --json"), 100);
  }

  private static Run onKeptFiles(String options, String prefix, String format) {
    String kept = "src/test/resources/labels-v1/" + prefix;
    return Run.of(
        "",
        "assess --json " + options,
        "--source",
        kept + "source." + format,
        "--target",
        kept + "target." + format,
        "--labels",
        kept + "labels.csv");
  }

  /** The file was written from the specification by a separate script. Its losses are 9 and 11. */
  @ParameterizedTest
  @ValueSource(strings = {"--seed 1", "--ignore x", "--group site"})
  void aFileOfVersion1IsRead(String options) {
    Run run = onKeptFiles("--label cost --prediction guess " + options, "", "csv");
    assertThat(run.number("/checked/rows")).isEqualTo(24);
    assertThat(run.number("/checked/targetRisk")).isCloseTo(10, within(0.3));
  }

  /** The keys were written when the names in this header were taken with their spaces. */
  @Test
  void keysOfPaddedNamesAreRead() {
    Run run = onKeptFiles("--risk cost --ignore day", "padded-", "csv");
    assertThat(run.number("/checked/rows")).isEqualTo(12);
  }

  /** Release 0.3.0 wrote these keys, and spelled a UUID and bytes that are no UTF-8 otherwise. */
  @ParameterizedTest
  @ValueSource(strings = {"--seed 1", "--ignore x"})
  void keysOfParquetsBytesAreRead(String options) {
    Run run = onKeptFiles("--risk cost " + options, "bytes-", "parquet");
    assertThat(run.number("/checked/rows")).isEqualTo(12);
  }

  @Test
  void rowsThatEndBeforeAnAddedColumnKeepTheirLabels() throws IOException {
    String kept = "src/test/resources/labels-v1/";
    String text =
        Files.readString(Path.of(kept + "labels.csv")).replaceFirst("cost", "cost,remark");
    Path labels = Files.writeString(folder.resolve("short.csv"), text);
    String command =
        "assess --json --label cost --prediction guess --source "
            + kept
            + "source.csv --target "
            + kept
            + "target.csv";
    assertThat(Run.of("", command, "--labels", labels).number("/checked/rows")).isEqualTo(24);
    Run.of("", command, "--ask", 10, "--out", labels).isRefused("holds labels");
  }

  @Test
  void rowsLeftEmptyOrDeletedAreCounted() throws IOException {
    List<String[]> lines = ask(100);
    lines.subList(0, 15).forEach(cells -> cells[3] = "");
    Run run = check(lines.subList(0, 90), "--json");
    holdsTheTruth(run, 75);
    assertThat(run.err()).contains("no label for 25 rows of the 100", "weakens the guarantee");
  }

  @Test
  void labelsInTheTargetAreNotAskedForAgainAndMayBeAsBiasedAsTheyLike() throws IOException {
    labelInTarget(row -> y[row] < 6);
    int known = (int) Arrays.stream(y).filter(label -> label < 6).count();
    assertThat(codes(assess("--json").json())).contains("untypical-labels");
    List<String[]> lines = ask(100);
    assertThat(lines).allMatch(cells -> Double.parseDouble(cells[3]) >= 6);
    holdsTheTruth(check(lines, "--json"), known + 100);
    labelInTarget(row -> false);
    check(lines, "--json").isRefused("another target", "had labels");
  }

  @Test
  void labelsThatWereAlsoCopiedIntoTheTargetStillStandForTheRest() throws IOException {
    List<String[]> lines = ask(100);
    JsonNode before = check(lines, "--json").json().get("checked");
    labelInTarget(row -> lines.stream().anyMatch(cells -> cells[0].equals("" + (row + 1))));
    assertThat(check(lines, "--json").json().get("checked")).isEqualTo(before);
    lines.get(4)[3] = "-1000";
    check(lines, "--json").isRefused("ask.csv, row 5", "has another label");
  }

  @Test
  void theTargetsOwnLabelsAreARandomSampleAndAllOfThemTheTruth() throws IOException {
    List<Integer> some = random.ints(0, ROWS).distinct().limit(100).boxed().toList();
    labelInTarget(some::contains);
    holdsTheTruth(assess("--json"), 100);
    assertThat(codes(assess("--json").json())).doesNotContain("untypical-labels");
    labelInTarget(row -> true);
    assertThat(assess("--json").json().get("checked").findValues("upperBound").get(0).asDouble())
        .isCloseTo(truth, within(1e-9));
    labelInTarget(row -> false);
    assertThat(check(ask(ROWS), "--json").number("/checked/lowerBound"))
        .isCloseTo(truth, within(1e-9));
  }

  @Test
  void aGroupWithTooFewLabelsSaysSoAndThePageShowsBothRanges() throws IOException {
    Path page = folder.resolve("report.html");
    JsonNode groups = check(ask(100), "--json --group site --report " + page).json().get("groups");
    double ofLarge =
        IntStream.range(0, ROWS)
            .filter(row -> row % 25 > 0)
            .mapToDouble(row -> y[row])
            .average()
            .orElseThrow();
    assertThat(ofLarge)
        .isBetween(
            groups.at("/0/checked/lowerBound").asDouble(),
            groups.at("/0/checked/upperBound").asDouble());
    assertThat(codes(groups.get(0))).doesNotContain("few-labels");
    assertThat(codes(groups.get(1))).contains("few-labels");
    assertThat(groups.at("/1/checked/upperBound").asText()).isEqualTo("Infinity");
    assertThat(Jsoup.parse(page).select("#ranges .band")).hasSize(2);
    assertThat(Jsoup.parse(page).select("#groups").text()).contains("Too few labels");
  }

  @Test
  void onlyLabelsThatWereDrawnOpenTheGateOnAnUnsupportedAnswer() throws IOException {
    List<String[]> lines = ask(100);
    assertThat(check(lines, "--max-risk " + 1.2 * truth).code()).isZero();
    assertThat(check(lines, "--max-risk " + truth).code()).isEqualTo(3);
    labelInTarget(row -> row % 4 == 0);
    assertThat(assess("--max-risk " + 1.2 * truth).code()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1|0.5|chance|edited",
        "1|half|chance|is not a number",
        "0|400|chance|edited",
        "0|1.5|row|not the number of a row",
        "0||row|missing",
        "2|k1-2s|key|is not a key",
        "2|k2-abc|key|later release",
        "3|lots|y|\"lots\" is not a number",
        "3|inf|y|is not finite"
      })
  void anEditedCellIsNamed(int column, String cell, String name, String cause) throws IOException {
    List<String[]> lines = ask(20);
    lines.get(6)[column] = cell == null ? "" : cell;
    check(lines, "--json").isRefused("ask.csv, row 7, column \"" + name + "\"", cause);
  }

  @Test
  void aRowTwiceAndAnotherTargetAreRefused() throws IOException {
    List<String[]> lines = ask(20);
    check(List.of(lines.get(0), lines.get(1), lines.get(0)), "--json")
        .isRefused("ask.csv, row 3", "twice");
    x[Integer.parseInt(lines.get(2)[0]) - 1] += 0.001;
    labelInTarget(row -> false);
    check(lines, "--json").isRefused("ask.csv, row 3", "another target");
    Arrays.setAll(x, row -> random.nextDouble());
    labelInTarget(row -> false);
    check(lines, "--ignore site").isRefused("ask.csv, row", "another target");
    Files.writeString(target, "n,large,0.5,0,\n", StandardOpenOption.APPEND);
    check(lines, "--json").isRefused("ask.csv, row 1", "had 400 rows", "has 401");
  }

  @Test
  void aRequestThatCannotBeMetIsRefusedAndNoLabelIsLost() throws IOException {
    assess("--ask 401 --out", file).isRefused("new.csv", "only 400 rows", "401");
    assess("--ask 0 --out", file).isRefused("1 or more");
    assess("--ask 5").isRefused("--out");
    assertThat(file).doesNotExist();
    ask(20);
    assess("--labels", file).isRefused("ask.csv", "no label has been filled in");
    assertThat(check(ask(20), "--json").code()).isZero();
    String filled = Files.readString(file);
    assess("--ask 20 --out", file).isRefused("ask.csv holds labels");
    assertThat(file).hasContent(filled);
  }
}
