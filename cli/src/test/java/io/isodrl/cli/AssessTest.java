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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The error is 1 by day and 3 at night, and nights go from a tenth of the rows to a half. */
class AssessTest {
  private static final String MODEL = "--label y --prediction guess";

  @TempDir Path folder;
  private final SplittableRandom random = new SplittableRandom(1);
  private Path source;
  private Path target;

  @BeforeEach
  void writeTables() {
    source = Csv.write(folder.resolve("old.csv"), "period,x,guess,y", 600, i -> row(i % 10 == 0));
    target =
        Csv.write(
            folder.resolve("new.csv"),
            "site,period,x,guess,y",
            400,
            i -> (i % 4 == 0 ? "007," : "NA,") + row(i % 2 == 0));
  }

  private String row(boolean night) {
    double x = random.nextDouble();
    return (night ? "night," : "day,")
        + x
        + ","
        + 2 * x
        + ","
        + (2 * x + (night ? 3 : 1) * (random.nextBoolean() ? 1 : -1));
  }

  private Run assess(String options, Object... more) {
    return Run.of("", "assess --source " + source + " --target " + target + " " + options, more);
  }

  @Test
  void theJsonHasEveryFieldOfTheContract() {
    Run run = assess(MODEL + " --alpha 0.1 --group site --json");
    JsonNode json = run.json();
    List<String> shared =
        List.of(
            "sourceRows",
            "targetRows",
            "sourceRisk",
            "targetRisk",
            "upperBound",
            "lowerBound",
            "assumedLimit",
            "setAside",
            "findings",
            "checked",
            "confidence",
            "radius",
            "worstCaseRisk",
            "unorderedWorstCaseRisk",
            "auc",
            "outsideShare",
            "drivers",
            "levels",
            "warnings",
            "metrics",
            "threshold",
            "observed");
    assertThat(json.fieldNames()).toIterable().containsAll(shared);
    assertThat(json.at("/groups/0").fieldNames()).toIterable().containsAll(shared);
    assertThat(run.number("/sourceRisk")).isCloseTo(1.2, within(1e-9));
    assertThat(run.number("/targetRisk")).isCloseTo(2, within(0.03));
    assertThat(run.number("/upperBound")).isBetween(2.0, 2.2);
    assertThat(run.number("/radius")).isCloseTo(0.5 * Math.log(5 * 5 / 9.0), within(0.05));
    assertThat(run.number("/metrics/rmse/target")).isCloseTo(Math.sqrt(5), within(0.03));
    assertThat(run.number("/observed/risk")).isCloseTo(2, within(1e-9));
    assertThat(json.at("/drivers/0/feature").asText()).isEqualTo("period");
    assertThat(json.at("/groups").findValuesAsText("group")).containsExactly("007", "NA");
    assertThat(run.number("/groups/0/targetRisk")).isCloseTo(3, within(0.05));
  }

  @Test
  void withoutLabelsTheVerdictStatesItsAssumptionAndNeverSaysYes() {
    target =
        Csv.write(target, "period,x,guess,y", 400, i -> row(i % 2 == 0).replaceFirst("[^,]*$", ""));
    assertThat(assess(MODEL).out().replace('\n', ' '))
        .startsWith(
            "If the same features still lead to the same outcomes, the mean absolute error is now"
                + " about")
        .contains(
            "It was 1.2.", "\"night\" in 50% of rows, was 10%", "Can it be trusted? Only as far as")
        .doesNotContainPattern("\\d\\.\\d{6}");
  }

  @ParameterizedTest
  @CsvSource({"--max-risk 2.5, 0", "--max-risk 1.9, 3", "--max-risk 2.5 --group site, 3"})
  void theGateClosesOnAnyBoundAfterWritingEverything(String options, int code) {
    Path report = folder.resolve("report.html");
    Run run = assess(MODEL + " " + options + " --report", report);
    assertThat(run.code()).isEqualTo(code);
    assertThat(run.out()).contains("upper bound");
    assertThat(run.err()).doesNotContainPattern("\\d\\.\\d{6}");
    assertThat(report).isNotEmptyFile();
  }

  @Test
  void intervalsComeFromTheUsersOwnModel() throws IOException {
    Path out = folder.resolve("intervals.csv");
    assertThat(assess(MODEL + " --alpha 0.1 --keep site --out", out).code()).isZero();
    List<String> lines = Files.readAllLines(out);
    assertThat(lines).hasSize(401).first().isEqualTo("row,prediction,lower,upper,site");
    String[] cells = lines.get(1).split(",", -1);
    assertThat(cells[1]).isEqualTo(Files.readAllLines(target).get(1).split(",", -1)[3]);
    assertThat(Double.parseDouble(cells[3]) - Double.parseDouble(cells[2]))
        .isCloseTo(6, within(1e-9));
    assertThat(cells[4]).isEqualTo("007");
  }

  @Test
  void labelSetsStayText() throws IOException {
    source =
        Csv.write(
            source, "x,y,p_=a,p_b", 200, i -> i % 5 + (i % 2 == 0 ? ",=a,0.8,0.2" : ",b,0.6,0.4"));
    target =
        Csv.write(target, "x,p_=a,p_b", 100, i -> i % 5 + (i % 2 == 0 ? ",0.8,0.2" : ",0.6,0.4"));
    Path out = folder.resolve("sets.csv");
    Run run = assess("--label y --probabilities p_=a,p_b --alpha 0.1 --json --out", out);
    assertThat(run.number("/metrics/accuracy/source")).isEqualTo(0.5);
    assertThat(Files.readAllLines(out)).startsWith("row,labels", "1,'=a", "2,'=a|b");
  }

  @Test
  void anIdAndADateAreSetAsideAndTheAdviceAboutAYearWorksWhenFollowed() {
    String header = "id,day,year,period,x,guess,y";
    source =
        Csv.write(source, header, 300, i -> i + "," + LocalDate.ofEpochDay(i) + ",0," + row(false));
    target =
        Csv.write(
            target,
            header,
            300,
            i ->
                (300 + i)
                    + ","
                    + LocalDate.ofEpochDay(300L + i)
                    + ",1,"
                    + row(false).replaceFirst("[^,]*$", ""));
    Run first = assess(MODEL + " --max-risk 100");
    assertThat(first.out()).startsWith("These tables cannot tell");
    assertThat(first.code()).isEqualTo(3);
    Matcher advice = Pattern.compile("--ignore \\S+(?=\\.)").matcher(first.out());
    assertThat(advice.find()).isTrue();
    JsonNode second = assess(MODEL + " --json --max-risk 100 " + advice.group()).json();
    assertThat(second.get("setAside")).map(JsonNode::asText).containsExactly("id", "day");
    assertThat(second.get("findings").findValuesAsText("severity")).containsOnly("note");
  }

  @Test
  void categoriesKeepTheirSpellings() {
    source =
        Csv.write(source, "code,r", 600, i -> i % 3 == 0 ? "011,1" : i % 3 == 1 ? "11,0" : "7,0");
    target = Csv.write(target, "code", 300, i -> i % 4 == 0 ? "7.0" : "011");
    assertThat(assess("--risk r --categories code --json").number("/targetRisk"))
        .isCloseTo(0.75, within(0.02));
  }

  @Test
  void labelsThatRefuteTheBoundCloseTheGate() {
    target =
        Csv.write(
            target,
            "period,x,guess,y",
            200,
            i -> {
              double x = random.nextDouble();
              return "day," + x + "," + 2 * x + "," + (i < 100 ? 2 * x + 8 : "");
            });
    Run run = assess(MODEL + " --max-risk 5");
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out().replaceAll("\\s+", " "))
        .contains("refute the bound", "at least 8", "no reweighting could have foreseen");
  }

  @Test
  void featuresThatDoNotOverlapAreNotSaidToExplainAnything() {
    target =
        Csv.write(
            target,
            "period,x,guess,y",
            200,
            i -> "day," + random.nextDouble() + ",1," + (i < 100 ? "9" : ""));
    assertThat(assess(MODEL).out().replaceAll("\\s+", " "))
        .contains("do not overlap", "is now about 8")
        .doesNotContain("features explains");
  }

  @Test
  void aStrayTextAmongNumbersIsMissingAndIsNamed() {
    target =
        Csv.write(
            target,
            "period,x,guess",
            200,
            i -> "day," + (i == 7 ? "unknown" : random.nextDouble()) + ",1");
    Run run = assess(MODEL + " --ignore guess --json");
    assertThat(run.number("/targetRows")).isEqualTo(200);
    assertThat(run.err()).contains("\"unknown\" in row 8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y,p/1,a,.5/2,b,.5|z,p/1,.5|--label y --probabilities p|old.csv and|share no feature",
        "x,y,a,b/1,a,.5,.5/2,c,.5,.5|x,a,b/1,.5,.5|--label y --probabilities a,b|old.csv, row 2,"
            + " column \"y\"|\"c\" is not among the classes",
        "x,y,p/1,0,.5/2,1,.5|x,y,p/1,2,.5|--label y --probabilities p|new.csv, row 1, column"
            + " \"y\"|not among the classes",
        "x,y,p/1,0,.5/2,1,.5|x,p/1,.5/1,1.5|--label y --probabilities p|new.csv, row 2, column"
            + " \"p\"|outside [0, 1]",
        "x,y,p/1,0,.5/2,1,.5|x,p/1,.5|--label y --probabilities p --threshold 2|threshold is 2|0 to"
            + " 1",
        "x,y,p/1,0,0/2,1,1|x,p/1,1|--label y --prediction p --threshold"
            + " .5|--threshold|--probabilities",
        "x,y,p/1,a,a/2,b,b|x,y,p/1,Ja,a|--label y --prediction p|new.csv, row 1|not among the"
            + " classes",
        "x,r/1,0/2,1|x/1|--risk r --categories z|old.csv|no column \"z\"",
        "x,r/1,0/2,1|x,g/1,a/2,|--risk r --group g|new.csv, row 2, column \"g\"|group is empty",
        "x,r/1,0/2,|x/1|--risk r|old.csv, row 2, column \"r\"|--skip-incomplete",
        "x,r/1,0/2,5|x/1|--risk r --range 0,1|old.csv, row 2|outside the stated range",
        "x,r/1,0/2,5|x/one|--risk r|new.csv, column \"x\"|holds texts, but numbers",
        "x,y,p/1,a,.3/2,b,.6|x,p/1,.5|--label y --prediction p|\"y\" holds classes|--probabilities",
        "x,y,p/1,1,.3/2,2,.6|x/1|--label y --prediction p --alpha 0.1 --out target/o.csv|new.csv|no"
            + " column \"p\"",
        "x,r/1,0|x/1|--risk r --label r|either --risk|--label",
        "x,r/1,0|x/1|--label r --prediction x --out target/o.csv|--out|--alpha"
      })
  void badInputIsOneLine(String before, String after, String options, String place, String cause)
      throws IOException {
    Files.writeString(source, before.replace('/', '\n'));
    Files.writeString(target, after.replace('/', '\n'));
    assess(options).isRefused(place, cause);
  }
}
