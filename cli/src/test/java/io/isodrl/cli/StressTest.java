package io.isodrl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StressTest {
  private static final int ROWS = 600;
  private static final String MARKUP = "<img src=x onerror=1>";

  @TempDir Path folder;
  private Path file;

  private static int age(int row) {
    return 20 + row % 50;
  }

  private static double loss(int row) {
    return age(row) / 10.0 + row % 7;
  }

  @BeforeEach
  void write() {
    String[] regions = {"North", "South", MARKUP};
    String[] sizes = {"S", "M", "L"};
    file =
        Csv.write(
            folder.resolve("rows.csv"),
            "Age,region,size,loss,premium,y,p,gaps",
            ROWS,
            i ->
                "%d,%s,%s,%s,%d,%s,0.%d,%s"
                    .formatted(
                        age(i),
                        regions[i % 3],
                        sizes[i / 200],
                        loss(i),
                        1 + i % 4,
                        i % 9 + i % 4 > 6 ? "yes" : "no",
                        1 + i % 9,
                        i == 4 ? "" : i % 11));
  }

  /** Splits options as a shell would. */
  private static List<String> words(String options) {
    return Pattern.compile("(['\"])(.*?)\\1|\\S+")
        .matcher(options)
        .results()
        .map(word -> word.group(2) == null ? word.group() : word.group(2))
        .toList();
  }

  private Run stress(String options, Object... more) {
    return Run.of(
        "",
        "stress",
        Stream.of(List.of(file), words(options), List.of(more)).flatMap(List::stream).toArray());
  }

  @Test
  void aKeptColumnIsNotNamedLikeAShift() throws IOException {
    Path out = folder.resolve("shifts.csv");
    Run.of("r,lowest\n0,a\n1,b\n", "stress - --risk r --gamma 2 --keep lowest --out", out);
    assertThat(Files.readAllLines(out).get(0)).isEqualTo("row,least,lowest,highest,lowest_");
  }

  @Test
  void theShiftsThatAreWrittenGiveTheFiguresThatAreReported() throws IOException {
    Path out = folder.resolve("shifts.csv");
    Run run =
        stress("--risk loss --by age --given 'mean(age) += 3' --keep region --json --out", out);
    List<String[]> lines =
        Files.readAllLines(out).stream().map(line -> line.split(",", -1)).toList();
    assertThat(lines.get(0)).containsExactly("row", "least", "lowest", "highest", "region");
    List<String> fields = List.of("atLeastShift", "lowest", "highest");
    for (int c = 1; c <= 3; c++) {
      int column = c;
      double[] masses =
          lines.stream().skip(1).mapToDouble(cells -> Double.parseDouble(cells[column])).toArray();
      assertThat(IntStream.range(0, ROWS).mapToDouble(i -> masses[i] * loss(i)).sum())
          .isCloseTo(run.number("/results/0/" + fields.get(c - 1)), within(1e-9));
      assertThat(IntStream.range(0, ROWS).mapToDouble(i -> masses[i] * age(i)).sum())
          .isCloseTo(47.5, within(1e-7));
    }
    assertThat(run.number("/radius")).isEqualTo(2 * run.number("/leastRadius"));
    assertThat(run.err()).contains("no set was stated");
    assertThat(run.number("/facts/0/now")).isCloseTo(44.5, within(1e-12));
    assertThat(run.json().at("/moved/0/column").asText()).isEqualTo("Age");
    assertThat(run.number("/moved/0/atHighest")).isCloseTo(47.5, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--by age:desc,premium --coarsen 4 --radius 0.2 --divergence chi2 --cap 3",
        "--by 'size:S=M<L' --within region --gamma 2 --weight premium",
        "--by-row asc --coarsen 5 --bounds 0,3",
        "--within premium --gamma 2",
        "--by gaps --skip-incomplete --gamma 2 --backend java"
      })
  void withNoFactsTheHighestIsWhatBoundGives(String options) {
    String rest = "--risk loss --json " + options;
    Run bound = Run.of("", "bound", Stream.concat(Stream.of(file), words(rest).stream()).toArray());
    assertThat(stress(rest).number("/results/0/highest"))
        .isCloseTo(bound.number("/results/0/worstCaseRisk"), within(1e-9));
  }

  @Test
  void labelsAndPredictionsAreTakenAsAssessTakesThem() {
    String model = "--label y --probabilities p --threshold 0.65 --json";
    Run assessed =
        Run.of("", "assess " + model + " --features age --source", file, "--target", file);
    Run run =
        stress(model + " --gamma 1.5 --by age --measure mean,precision,recall,f1 --confidence 0.9");
    assertThat(run.number("/results/0/now"))
        .isCloseTo(assessed.number("/sourceRisk"), within(1e-12));
    long hits = IntStream.range(0, ROWS).filter(i -> i % 9 > 5 && i % 9 + i % 4 > 6).count();
    long positives = IntStream.range(0, ROWS).filter(i -> i % 9 + i % 4 > 6).count();
    assertThat(run.number("/results/2/now")).isCloseTo((double) hits / positives, within(1e-12));
    assertThat(run.number("/results/2/lowerConfidenceBound"))
        .isLessThan(run.number("/results/2/lowest"));
    assertThat(run.number("/results/0/upperConfidenceBound"))
        .isGreaterThan(run.number("/results/0/highest"));
    assertThat(
            stress("--label loss --prediction premium --measure rmse --gamma 1 --json")
                .number("/results/0/now"))
        .isCloseTo(
            Math.sqrt(
                IntStream.range(0, ROWS)
                    .mapToDouble(i -> Math.pow(loss(i) - 1 - i % 4, 2))
                    .average()
                    .orElseThrow()),
            within(1e-12));
  }

  @Test
  void aRatioADifferenceAndAShortfall() {
    double mean = IntStream.range(0, ROWS).mapToDouble(StressTest::loss).average().orElseThrow();
    assertThat(stress("--risk loss --per PREMIUM --gamma 2 --json").number("/results/0/now"))
        .isCloseTo(mean / 2.5, within(1e-12));
    assertThat(stress("--risk loss --minus premium --gamma 2 --json").number("/results/0/now"))
        .isCloseTo(mean - 2.5, within(1e-12));
    Run run = stress("--risk loss --measure es95 --by age --gamma 2 --json");
    assertThat(run.json().at("/results/0/lowest").isNull()).isTrue();
    assertThat(run.number("/results/0/now"))
        .isCloseTo(
            IntStream.range(0, ROWS)
                .mapToDouble(StressTest::loss)
                .sorted()
                .skip(570)
                .average()
                .orElseThrow(),
            within(1e-9));
  }

  /** Each remedy takes the place of its part of the command. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--by age|--given 'mean(premium) += 0.6'|``|order,range,stray",
        "--by age|--given 'mean(age) -= 3'|``|order,range,stray",
        "--by age|--given 'share(region=North) = 0.6'|``|order,range,stray",
        "--by 'size:S<M<L'|--given 'share(size>=M) = 0.4'|--gamma 3|order,range,stray",
        "--by age|--given 'mean(age) += 12'|--radius 0.01|range,size",
        "--by age|--given 'mean(age) += 12'|--gamma 1.1|range,size",
        "--by age|--given 'mean(age) += 20'|--cap 2|range,size",
        "``|--given 'share(region=North) = 1'|--gamma 2|range,size"
      })
  void everyPieceOfAdviceWorksWhenFollowed(String order, String fact, String set, String kinds) {
    Run refused = stress(String.join(" ", "--risk loss", order, fact, set));
    refused.isRefused("cannot be met", "and the fact asks for");
    Matcher advice =
        Pattern.compile("(order|range|stray|size)[a-z, ]*(--.*?)(?: without --cap)?(?:; or |\\.$)")
            .matcher(refused.err().strip().replaceFirst(".*helps: ", ""));
    List<String> followed = new ArrayList<>();
    while (advice.find()) {
      String kind = advice.group(1);
      String options = advice.group(2);
      Run run =
          stress(
              String.join(
                  " ",
                  "--risk loss",
                  kind.equals("order") ? options : order,
                  kind.equals("range") ? options : fact,
                  kind.equals("size") ? options : set,
                  kind.equals("stray") ? options : ""));
      assertThat(run.code()).as(options + run.err()).isZero();
      followed.add(kind);
    }
    assertThat(String.join(",", followed)).isEqualTo(kinds);
  }

  @Test
  void theGateJudgesTheWholeAndEachGroupAndSaysThatItPassed() {
    String command = "--risk loss --by age --given 'mean(age) += 3' --max-risk";
    double highest = stress(command, 99, "--json").number("/results/0/highest");
    assertThat(stress(command, highest + 1e-6).out())
        .startsWith("If the mean of Age goes from 44.5 to 47.5,")
        .contains("The test passes");
    assertThat(stress(command, highest - 1e-6).code()).isEqualTo(3);
    assertThat(stress(command, highest + 1e-6, "--confidence", 0.95).code()).isEqualTo(3);
    Run grouped = stress(command, 99, "--group", "age");
    assertThat(grouped.code()).isEqualTo(3);
    assertThat(grouped.err()).contains("no answer", "50 groups");
  }

  @Test
  void aGroupThatCannotMeetTheFactsSaysSoAndTheOthersGoOn() {
    JsonNode groups =
        stress("--risk loss --given 'share(size=L) = 0.2..1' --gamma 2 --group size --json")
            .json()
            .get("groups");
    assertThat(groups.findValuesAsText("group")).containsExactly("L", "M", "S");
    assertThat(groups.at("/0/results/0/highest").isNumber()).isTrue();
    assertThat(groups.at("/1/results")).isEmpty();
    assertThat(groups.at("/1/refusal").asText()).contains("can only be 0");
  }

  @Test
  void theScanNeedsNoOrderAndTakesTheChoiceOfColumns() {
    JsonNode scan =
        stress("--risk loss --scan --gamma 2 --features age,premium --categories premium --json")
            .json()
            .get("scan");
    assertThat(scan.findValuesAsText("column")).containsExactly("Age", "premium", "Age");
    assertThat(scan.findValuesAsText("direction")).containsExactly("up", "categories", "down");
    assertThat(
            stress(
                    "--risk loss --scan --gamma 2 --ignore age --keep age --json --out",
                    folder.resolve("w.csv"))
                .json()
                .findValuesAsText("column"))
        .contains("region")
        .doesNotContain("Age");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--by age --given 'mean(age) += 0'|nothing was stressed",
        "--by age --given 'mean(age) += 5' --gamma 1.55 --measure es99|least shift's figure lies"
            + " outside",
        "--gamma 2|No direction was stated",
        "--by age --gamma 2 --measure p99.9|rests on only about 1 row",
        "--by age --gamma 2 --measure p50 --confidence 0.9|has no confidence bound",
        "--by age --given 'mean(age) -= 1' --stray 0.3|no least shift"
      })
  void aRangeThatSaysLittleComesWithAWarning(String options, String phrase) {
    assertThat(stress("--risk loss " + options).out().replaceAll("\\s+", " "))
        .contains("Take care", phrase);
    assertThat(stress("--risk loss --json " + options).err()).contains(phrase);
  }

  @Test
  void oddRowsGetAWarningOrARefusal() {
    String command = "stress - --risk r --by x --given";
    assertThat(
            Run.of(
                    "x,r,g\n1,0,North\n2,0,north\n3,0,South\n",
                    command,
                    "share(g=South) *= 1.2",
                    "--confidence",
                    0.9,
                    "--json")
                .err())
        .contains("both \"North\" and \"north\"", "stops at the worst value");
    Run.of("x,r\n1,1.7e308\n2,-1e308\n", command, "mean(x) += 0.1").isRefused("above 1.0E300");
    Run.of("x,r\n1e10,1\n2e10,2\n", command, "mean(x) *= 1e300").isRefused("above 1.0E300");
    Run.of("x,r\n1700000001,1\n1700000003,2\n", command, "mean(x) += 2")
        .isRefused("reach 1700000002 to 1700000003");
  }

  @Test
  void thePageHasEveryPartAndUsersTextStaysText() throws IOException {
    Path page = folder.resolve("report.html");
    Run run =
        stress(
            "--risk loss --measure mean,es90 --by age --within region --group region --scan"
                + " --confidence 0.9 --given 'mean(age) += 3' --json --report",
            page,
            "--given",
            "share(region=" + MARKUP + ") *= 1..2");
    Document report = Jsoup.parse(page);
    assertThat(report.select("h1").text()).contains("44.5 to 47.5", MARKUP).doesNotContain("KL");
    assertThat(Double.parseDouble(report.select("#measures .figures b").get(3).text()))
        .isCloseTo(run.number("/results/0/highest"), within(1e-3));
    assertThat(report.select("#measures .bar")).hasSize(2);
    assertThat(report.select("#growth .range").eachAttr("d"))
        .hasSize(2)
        .allMatch(path -> path.matches("M[\\d .L]{40,}Z"));
    assertThat(report.select("#profiles h3").eachText()).startsWith("Age", "region");
    for (String part : List.of("#scenario", "#moved", "#profiles", ".groups")) {
      assertThat(report.select(part).text()).as(part).contains(MARKUP);
    }
    assertThat(report.select("#scan").text()).contains("higher \"Age\"", "by chance");
    assertThat(report.select("#trust").text()).contains("no forecast");
    assertThat(report.select("#assumptions li")).isNotEmpty();
    assertThat(report.select("style").html()).contains("--ink");
    assertThat(report.select("script, img, link, [src], [href]")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--risk loss|say what changes",
        "--gamma 2|give either --risk",
        "--risk loss --given 'age + 3'|Write it like",
        "--risk loss --given 'mean(height) += 3'|no column \"height\"",
        "--risk loss --given 'share(region=Nord) *= 2'|no row has \"Nord\"",
        "--risk loss --given 'share(region=North) *= 4'|between 0 and 1",
        "--risk loss --given 'mean(gaps) += 1'|row 5, column \"gaps\"",
        "--risk loss --given 'share(gaps=1) *= 2'|row 5, column \"gaps\"",
        "--risk loss --given 'mean(region) += 1'|is not a number",
        "--risk loss --gamma 2 --group gaps|row 5, column \"gaps\"",
        "--label y --probabilities p --measure recall --bounds 0,20|can fall to zero",
        "--risk loss --per premium --minus p --gamma 2|at most one of",
        "--risk loss --per premium --measure p99 --gamma 2|only measure is mean",
        "--risk loss --measure recall --gamma 2|needs labels",
        "--label y --probabilities p --measure recall --gamma 2 --max-risk 1|higher recall is"
            + " better",
        "--risk loss --radius 0.1,0.2|one --radius",
        "--risk loss --given 'mean(age) += 1' --divergence chi2|goes with --radius",
        "--risk loss --gamma 2 --stray 20|from 0 to 1",
        "--risk loss --gamma 2 --keep age|goes with --out"
      })
  void badInputIsOneLine(String options, String phrase) {
    stress(options).isRefused(phrase);
  }
}
