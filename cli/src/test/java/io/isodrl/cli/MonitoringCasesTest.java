package io.isodrl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weekly monitoring on inputs from the field. The right values are pandas' and scikit-learn's. */
class MonitoringCasesTest {
  private static final String WEEKLY = "--time ts --every week";
  private static final String MONTHLY = "--time ts --every month";

  @TempDir private Path folder;

  private static Run assess(String name, String options, Object... more) {
    return assess(Csv.field(name.replaceFirst("/.*", "/s.csv")), Csv.field(name), options, more);
  }

  private static Run assess(Object source, Object target, String options, Object... more) {
    Stream<Object> files = Stream.of("--source", source, "--target", target);
    return Run.of(
        "",
        "assess --json --label y --prediction pred " + options,
        Stream.concat(Stream.of(more), files).toArray());
  }

  /** Returns each period's name and its loss by the labels, with a mark if it is short. */
  private static String periods(Run run) {
    List<String> words = new ArrayList<>();
    for (JsonNode period : run.json().get("groups")) {
      String loss =
          period.has("checked")
              ? String.format(Locale.ROOT, "%.3f", period.at("/checked/targetRisk").doubleValue())
              : "none";
      words.add(
          period.get("group").asText() + (period.get("short").asBoolean() ? "*" : "") + "=" + loss);
    }
    return String.join(" ", words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unlabelled-parts/t    | week                       | 2025-W02=3.796 2025-W03=4.151 2025-W04=none  | not in the part 2025-W04.csv
          last-instant/t.csv    | month                      | 2024-01=4.098 2024-02=9.361 2024-03=4.242    |
          local-time/t.csv      | month --zone europe/berlin | 2024-03=3.418 2024-04=9.429 2024-05=4.172    |
          local-time/t.csv      | month                      | 2024-02=3.418 2024-03=9.429 2024-04=4.172    | --zone Europe/Berlin
          local-time/t.csv      | month --zone +01:00        | 2024-03=6.424 2024-04=4.172                  | 240 rows whose own offset, such as +02:00
          month-end-short/t.csv | month                      | 2024-01=4.514 2024-02=4.062 2024-03=4.311    |
          numeric-time/t.jsonl  | week                       | 2024-W14=4.115 2024-W15=4.153 2024-W16=4.074 | milliseconds since 1970
          stray-date/t.csv      | week                       | 2024-W27=3.931 2024-W28=3.802 2024-W29=4.494 | row 77
          """)
  void rowsFallIntoTheirPeriods(String name, String every, String right, String note) {
    Run run = assess(name, "--time ts --every " + every);
    assertThat(periods(run)).isEqualTo(right);
    assertThat(run.err()).contains(note == null ? "" : note);
  }

  @Test
  void findingsNameOffsetsAndStraysUnlessAllIsWell() {
    assertThat(assess("local-time/t.csv", MONTHLY).json().findValuesAsText("code"))
        .contains("other-zone");
    assertThat(
            assess("local-time/t.csv", MONTHLY + " --zone Europe/Berlin --sample 300")
                .json()
                .findValuesAsText("code"))
        .doesNotContain("other-zone");
    assertThat(assess("stray-date/t.csv", MONTHLY).json().findValuesAsText("code"))
        .contains("stray-time");
  }

  @Test
  void aTimeWithNoOffsetIsLocalToAnyZone() {
    assertThat(periods(assess("last-instant/t.csv", MONTHLY + " --zone Asia/Tokyo")))
        .isEqualTo(periods(assess("last-instant/t.csv", MONTHLY)));
  }

  @ParameterizedTest
  @CsvSource({
    "1711931620, 2024-W14",
    "1711931620000000, 2024-W14",
    "1.71193162e18, 2024-W14",
    "20240401, 2024-W14",
    "2024040109,",
    "45383,",
    "202404,"
  })
  void aNumberIsATimeOnlyIfItsUnitIsPlain(String time, String week) throws IOException {
    Path target =
        Files.writeString(
            folder.resolve("t.csv"), "x,z,pred,ts\n" + ("50,0,100," + time + "\n").repeat(3));
    Run run = assess(Csv.field("numeric-time/s.csv"), target, WEEKLY);
    if (week == null) {
      run.isRefused("is not a date");
    } else {
      assertThat(run.json().at("/groups/0/group").asText()).isEqualTo(week);
    }
  }

  @Test
  void aNumberedDayThatDoesNotExistIsNamedByItsRow() {
    Path target =
        Csv.write(folder.resolve("t.csv"), "x,z,pred,ts", 9, i -> "50,0,100,202404" + (24 + i));
    assess(Csv.field("numeric-time/s.csv"), target, WEEKLY).isRefused("row 8", "no such day");
  }

  @Test
  void pandasPeriodsAreTheirMonths() {
    Run run =
        Run.of(
            "",
            "assess --json --label cost --prediction guess --time when --every month --source",
            Csv.field("parquet-period/source.csv"),
            "--target",
            Csv.field("parquet-period/target.parquet"));
    assertThat(run.json().get("groups"))
        .extracting(month -> month.get("group").asText() + ":" + month.get("targetRows"))
        .containsExactly("2024-01:30", "2024-02:30", "2024-03:30");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSampleKeepsItsFewLabels(int seed) {
    String options = "--sample 200 --seed " + seed;
    assertThat(assess("sampled-labels/t.csv", options).number("/observed/risk"))
        .isCloseTo(8.533, within(5e-4));
    assertThat(assess("sampled-labels/t.csv", options + " --max-risk 6").code()).isEqualTo(3);
  }

  @Test
  void aSampleKeepsJoinedLabelsToo() throws IOException {
    Path few =
        Files.write(
            folder.resolve("few.csv"),
            Files.readAllLines(Path.of(Csv.field("labels-by-id/labels.csv").toString()))
                .subList(0, 13));
    assertThat(
            assess("labels-by-id/t.csv", "--sample 60 --join id --labels", few)
                .number("/observed/rows"))
        .isEqualTo(12);
  }

  @Test
  void labelsAreJoinedByAnId() {
    Object labels = Csv.field("labels-by-id/labels.csv");
    assertThat(periods(assess("labels-by-id/t.csv", WEEKLY + " --join id --labels", labels)))
        .isEqualTo("2024-W23=4.196 2024-W24=4.455 2024-W25=none");
    assess("labels-by-id/t.csv", WEEKLY + " --labels", labels).isRefused("--join");
  }

  @Test
  void aLateRowCostsNoLabel() {
    Run run = assess("late-rows/t.csv", WEEKLY + " --labels", Csv.field("late-rows/labels.csv"));
    assertThat(run.number("/checked/rows")).isEqualTo(45);
    assertThat(run.err()).contains("found by their cells");
  }

  @Test
  void theMeasuresOfALabelledWeekAreItsLabels() throws IOException {
    Path page = folder.resolve("page.html");
    Path table = folder.resolve("weeks.csv");
    Run run = assess("labelled-measures/t.csv", WEEKLY + " --report", page, "--out", table);
    assertThat(run.number("/groups/1/checked/metrics/rmse")).isCloseTo(13.130, within(5e-4));
    assertThat(Files.readString(page)).contains(">13.13<").doesNotContain(">5.31");
    assertThat(Files.readString(table)).contains(",13.1").doesNotContain(",5.31");
  }

  @Test
  void aShortWeekClosesTheGateUnlessOnlyTheLastAreJudged() {
    Run closed = assess("short-period-gate/t.csv", WEEKLY + " --max-risk 8");
    assertThat(closed.code()).isEqualTo(3);
    assertThat(closed.err()).contains("Cannot tell in 1 period (2024-W21)", "--gate-last");
    Run open = assess("short-period-gate/t.csv", WEEKLY + " --max-risk 8 --gate-last 2");
    assertThat(open.json().get("passes").booleanValue()).isTrue();
    assertThat(open.json().get("groups").findValuesAsText("gate"))
        .containsExactly("passed", "passed", "null");
    assertThat(open.err()).contains("--max-risk 8 is met");
  }

  @ParameterizedTest
  @CsvSource({
    "--gate-last 2, --max-risk",
    "--max-risk 1 --gate-last 2, --every",
    "--join x, --labels",
    "--zone UTC, calendar",
    "--time ts --every week --zone Mars, Europe/Berlin"
  })
  void anOptionThatCanDoNothingIsRefused(String options, String advice) {
    assess("short-period-gate/t.csv", options).isRefused(advice);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 80})
  void aWordAmongNumberedClassesIsANewClass(int classes) throws IOException {
    Object source =
        Csv.write(
            folder.resolve("s.csv"),
            "x,pred,y",
            400,
            i -> i % 7 + "," + i % classes + "," + i % classes);
    Object target =
        Csv.write(
            folder.resolve("t.csv"),
            "x,pred,y",
            400,
            i -> i % 7 + "," + i % classes + "," + (i < 40 ? "other" : i % classes));
    Run run = assess(source, target, "--loss error");
    assertThat(run.json().findValuesAsText("code")).contains("new-class");
    assertThat(run.number("/checked/metrics/accuracy")).isCloseTo(0.9, within(1e-12));
  }

  private static Run covid(String pair, String options, Object... more) {
    Path data = Path.of(System.getProperty("isodrl.data", ""), "covid");
    assumeTrue(Files.isDirectory(data), "needs -Disodrl.data");
    Stream<Object> files =
        Stream.of(
            "--source",
            data.resolve(pair + "-source.csv.gz"),
            "--target",
            data.resolve(pair + "-target.csv.gz"));
    return Run.of("", "assess " + options, Stream.concat(Stream.of(more), files).toArray());
  }

  @Test
  void aCollapsedModelIsShownAsItIs() throws IOException {
    Path page = folder.resolve("page.html");
    Run run =
        covid(
            "weeks",
            "--json --label result --probabilities p_positive --threshold 0.1 --time date --every"
                + " week --report",
            page);
    assertThat(run.number("/groups/2/checked/metrics/auc")).isCloseTo(0.432, within(5e-4));
    assertThat(run.number("/groups/2/checked/metrics/f1")).isCloseTo(0.076, within(5e-4));
    assertThat(Files.readString(page))
        .contains("at least 0.277", "failed in all 3", "threshold of 0.1")
        .doesNotContain("0.2409", "With care", ">0.9");
  }

  @Test
  void anExtrapolationDoesNotOpenTheGate() {
    assertThat(covid("may", "--label positive --probabilities proba --max-risk 0.29").code())
        .isEqualTo(3);
  }
}
