package io.isodrl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Weeks of 140 rows from the first of January 2024. The model guesses 0, and its errors triple in
 * the third.
 */
class PeriodsTest {
  private static final String HEADER = "day,site,x,guess,y";
  private static final String WEEKLY = "--time day --every week ";

  @TempDir Path folder;
  private final double[] x = new SplittableRandom(1).doubles(1000).toArray();
  private final double[] noise = new SplittableRandom(2).doubles(1000).toArray();

  private double loss(int row) {
    return (row < 280 ? 1 : 3) * (0.5 + x[row]) * (0.5 + noise[row]);
  }

  /** The fourth week has no rows. */
  private Path target(int rows, int labelled) {
    return Csv.write(
        folder.resolve("new.csv"),
        HEADER,
        rows,
        i ->
            "%s,%s,%s,0,%s"
                .formatted(
                    LocalDate.of(2024, 1, 1).plusDays(i / 20 + (i < 420 ? 0 : 7)),
                    i % 2 == 0 ? "<b>" : "=b",
                    x[i],
                    i < labelled ? loss(i) : ""));
  }

  private Run assess(Path target, String options, Object... more) {
    SplittableRandom random = new SplittableRandom(3);
    Path source =
        Csv.write(
            folder.resolve("old.csv"),
            HEADER,
            600,
            i ->
                "2023-01-01,"
                    + (i % 2 == 0 ? "<b>," : "=b,")
                    + x[999 - i]
                    + ",0,"
                    + (0.5 + x[999 - i]) * (0.5 + random.nextDouble()));
    return Run.of(
        "",
        "assess --source "
            + source
            + " --target "
            + target
            + " --label y --prediction guess --loss abs "
            + options.strip(),
        more);
  }

  @Test
  void periodsAreGroupsWithTheirEndsAndTheGapIsApart() {
    JsonNode json = assess(target(600, 420), WEEKLY + "--json").json();
    JsonNode weeks = json.get("groups");
    assertThat(weeks.findValuesAsText("group"))
        .containsExactly("2024-W01", "2024-W02", "2024-W03", "2024-W05", "2024-W06");
    assertThat(weeks.findValuesAsText("worse"))
        .containsExactly("false", "false", "true", "false", "false");
    assertThat(weeks.findValuesAsText("short"))
        .containsExactly("false", "false", "false", "false", "true");
    assertThat(json.get("gaps").toString())
        .isEqualTo("[{\"group\":\"2024-W04\",\"from\":\"2024-01-22\",\"to\":\"2024-01-28\"}]");

    assertThat(json.get("trackRecord").toString())
        .isEqualTo(
            "{\"periods\":3,\"held\":2,\"undecided\":0,\"lowerBound\":{\"periods\":3,\"held\":3,\"undecided\":0}}");
    assertThat(weeks.at("/2/checked/targetRisk").asDouble())
        .isCloseTo(
            IntStream.range(280, 420).mapToDouble(this::loss).average().orElseThrow(),
            within(1e-12));
    assertThat(weeks.at("/3/carriedBound").asDouble()).isBetween(2.8, 3.4);
    assertThat(assess(target(600, 0), "--every 250 --json").json().at("/groups/2/to").intValue())
        .isEqualTo(600);
  }

  @Test
  void aRiseThatNoPeriodShowsByItselfStandsInTheHeadline() {
    Path tripled =
        Csv.write(
            folder.resolve("new.csv"),
            HEADER,
            45,
            i -> "2023-01-01,%s,%s,0,3".formatted(i % 2 == 0 ? "<b>" : "=b", x[i]));
    assertThat(headline(assess(tripled, "--every 9")))
        .contains(
            "not shown to be worse", "all periods together it is 3, above the range without them");
    assertThat(headline(assess(target(290, 0), "--time day --every week")))
        .contains("in any of 2 periods with an answer", "In all periods together it is about");
  }

  @Test
  void labelsOfOnePeriodDoNotSpeakForAllTogether() {
    assertThat(headline(assess(target(280, 140), "--time day --every week")))
        .contains("In all periods together it is about", "without labels.")
        .doesNotContain("By the labels of all periods");
  }

  private static String headline(Run run) {
    return run.out().substring(0, run.out().indexOf("\n\n")).replace('\n', ' ');
  }

  @Test
  void theGateNamesItsPeriodsAfterTheTableAndThePageAreWritten() throws IOException {
    Path table = folder.resolve("weeks.csv");
    Path page = folder.resolve("weeks.html");
    Run run = assess(target(600, 420), WEEKLY + "--max-risk 2 --out", table, "--report", page);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains("Too high in 3 periods (2024-W03 to 2024-W06)");
    assertThat(run.out().replaceAll("\\s+", " "))
        .contains(
            "worse than before in 1 of the 3 periods with labels",
            "The upper bound held in 2, failed in 1.",
            "2024-W04 2024-01-22 to 01-28 0 gap");
    assertThat(Files.readAllLines(table))
        .hasSize(7)
        .anyMatch(line -> line.startsWith("2024-W04,2024-01-22,2024-01-28,false,0,,,"))
        .first()
        .asString()
        .startsWith("period,from,to,short,rows,sourceRisk,targetRisk,lowerBound,upperBound,");
    Document html = Jsoup.parse(page);
    assertThat(html.selectFirst("h1 + #gate + #time")).isNotNull();
    // The band breaks at the gap, and the third week's point is above the gate, which is above the
    // source.
    assertThat(html.selectFirst("#time .range").attr("d")).matches("M0 [^M]*ZM4 [^M]*Z");
    assertThat(
            Stream.of(
                    html.select("#time circle").get(2).attr("cy"),
                    html.select("#time .gate").attr("y1"),
                    html.select("#time .level").attr("y1"))
                .map(Double::valueOf))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(html.select("#time .worse").attr("d")).startsWith("M2 ").contains("H3V");
  }

  @Test
  void groupsHaveTheirOwnPeriodsAndTheirNamesStayText() throws IOException {
    Path table = folder.resolve("weeks.csv");
    Path page = folder.resolve("weeks.html");
    JsonNode json =
        assess(target(280, 0), WEEKLY + "--group site --json --out", table, "--report", page)
            .json();
    assertThat(json.at("/groups/1/groups/1/from").asText()).isEqualTo("2024-01-08");
    assertThat(json.at("/groups/1/groups/1/targetRows").intValue()).isEqualTo(70);
    assertThat(Files.readAllLines(table)).hasSize(5).noneMatch(line -> line.startsWith("="));
    assertThat(Jsoup.parse(page).select("#time h2").eachText()).containsExactly("<b>", "=b");
    assertThat(assess(target(280, 0), "--group site --out", table).code()).isZero();
    assertThat(Files.readAllLines(table)).hasSize(3).first().asString().startsWith("group,rows,");
  }

  private Path fill(Path asked) throws IOException {
    List<String> lines = Files.readAllLines(asked);
    return Csv.write(
        asked,
        lines.get(0),
        lines.size() - 1,
        k -> lines.get(k + 1) + loss(Integer.parseInt(lines.get(k + 1).split(",", -1)[0]) - 1));
  }

  @Test
  void labelsAddUpFromMonthToMonthWhateverSampleIsKept() throws IOException {
    Path first = folder.resolve("first.csv");
    Path second = folder.resolve("second.csv");
    assertThat(assess(target(280, 0), WEEKLY + "--ask 12 --out", first).err())
        .contains("--ask 20 gives each");
    assertThat(assess(target(280, 0), WEEKLY + "--ask 40 --out", first).code()).isZero();
    assertThat(assess(target(560, 0), WEEKLY + "--labels", fill(first)).out())
        .contains("--labels " + first + " --ask 40");
    assertThat(
            assess(
                    target(560, 0),
                    WEEKLY + "--sample 400 --ask 40 --out",
                    second,
                    "--labels",
                    first)
                .code())
        .isZero();
    JsonNode json =
        assess(
                target(560, 0),
                WEEKLY + "--sample 3e2 --seed 9 --json --labels",
                first,
                "--labels",
                fill(second))
            .json();
    assertThat(json.get("groups").findValues("checked"))
        .extracting(labels -> labels.get("rows").intValue())
        .containsExactly(20, 20, 20, 20);
    assertThat(IntStream.range(0, 560).mapToDouble(this::loss).average().orElseThrow())
        .isBetween(
            json.at("/checked/lowerBound").asDouble(), json.at("/checked/upperBound").asDouble());
    assertThat(json.get("sampledFrom").toString())
        .isEqualTo("{\"sourceRows\":600,\"targetRows\":560}");
    assertThat(json.get("sourceRows").intValue()).isEqualTo(300);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--time x --every week|is not a date",
        "--time site --every 100|is not a date",
        "--time nope --every week|\"nope\"",
        "--every month|needs --time",
        "--time day|needs --every",
        "--every fortnight|day, week, month",
        "--every 0|number of rows",
        "--time day --every week --features day,x|is the time",
        "--sample 0|1 or more",
        "--every 100 --out t.csv --keep x|--ask or --alpha"
      })
  void badOptionsGetOneLine(String options, String phrase) {
    assess(target(100, 0), options).isRefused(phrase);
  }

  @Test
  void tooManyPeriodsAreRefusedWithALengthThatWorks() {
    Path target =
        Csv.write(folder.resolve("far.csv"), HEADER, 2, i -> (2000 + 24 * i) + "-01-01,=b,0.5,0,");
    assess(target, "--time day --every day").isRefused("8,767 days", "Pass --every month.");
    assertThat(assess(target, "--time day --every month --json").json().get("gaps")).hasSize(287);
  }
}
