package io.isodrl.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.isodrl.cli.demo.Deliveries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  /** By s, the risks pool to 0, ½, ½, 1. */
  private static final String FOUR = "r,s,m\n1,2,3\n0,1,1\n1,4,1\n0,3,1\n";

  @TempDir Path folder;

  @Test
  void helpHasEveryCommandUnderAPurposeAndOneWordForTheLabel() {
    assertThat(Run.of("", "--help").out().replaceAll("(?m)^  (\\w+) .*\\R", "$1 "))
        .containsSubsequence(
            "one table:",
            "stress bound tolerance calibrate",
            "two tables:",
            "assess ratio intervals",
            "project predict",
            "sketch merge",
            "compare backends");
    assertThat(Run.of("", "intervals --help").out())
        .contains("--label=COL")
        .doesNotContain("response", "two tables");
  }

  @Test
  void projectsUnderEachKindOfOrder() throws IOException {
    Path edges = Files.writeString(folder.resolve("edges.csv"), "from,to\n3,4\n");
    assertThat(Run.of(FOUR, "project - --risk r --by s").out())
        .isEqualTo("row,fitted\n1,0.5\n2,0.0\n3,1.0\n4,0.5\n");
    assertThat(Run.of(FOUR, "project - --risk r --by s --weight m").column(1))
        .containsExactly(0.75, 0, 1, 0.75);
    assertThat(Run.of(FOUR, "project - --risk r --by s:desc").column(1)).containsOnly(0.5);
    assertThat(Run.of(FOUR, "project - --risk r --by s,m").column(1)).containsExactly(1, 0, 1, 0);
    assertThat(Run.of(FOUR, "project - --risk r --by-row desc").column(1))
        .containsExactly(1, 0.5, 0.5, 0);
    assertThat(Run.of(FOUR, "project - --risk r --edges", edges).column(1))
        .containsExactly(1, 0, 0.5, 0.5);
  }

  @Test
  void boundShowsBothAnswersAndWritesWeights() throws IOException {
    Path weights = folder.resolve("w.csv");
    Run run = Run.of(FOUR, "bound - --risk r --by s --bounds 0,2 --json --weights-out", weights);
    assertThat(run.number("/results/0/worstCaseRisk")).isEqualTo(0.75);
    assertThat(run.number("/results/0/unorderedExcessRisk")).isEqualTo(0.5);
    assertThat(Files.readString(weights)).isEqualTo("row,weight\n1,1.0\n2,0.0\n3,2.0\n4,1.0\n");
  }

  @Test
  void smallChiSquaredBallsAddTheRootOfRadiusTimesVariance() {
    Run run = Run.of(FOUR, "bound - --risk r --by s --divergence chi2 --radius 0.02,0.08 --json");
    assertThat(run.number("/results/0/excessRisk")).isCloseTo(0.05, within(1e-12));
    assertThat(run.number("/results/1/excessRisk")).isCloseTo(0.1, within(1e-12));
  }

  @Test
  void suggestsACapOnlyWhenFewRowsCarryTheWorstCase() {
    String ramp = "r\n" + IntStream.range(0, 200).mapToObj(i -> i + "\n").collect(joining());
    assertThat(Run.of(ramp, "bound - --risk r --radius 5").err()).contains("--cap");
    assertThat(Run.of(ramp, "bound - --risk r --radius 0.1").err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--by s --radius 0.3",
        "--by s:desc --radius 0",
        "--by s,m --gamma 2",
        "--bounds 0,Infinity"
      })
  void plotsArePictures(String options) throws IOException {
    Path plot = folder.resolve("p.png");
    assertThat(Run.of(FOUR, "bound - --risk r " + options + " --plot", plot).code()).isZero();
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(1000);
  }

  @Test
  void infinityIsAStringInJson() {
    assertThat(
            Run.of(FOUR, "tolerance - --risk r --by s --budget 1 --json")
                .json()
                .get("radius")
                .textValue())
        .isEqualTo("Infinity");
    Run few = Run.of(FOUR, "calibrate - --score s --radius 0 --alpha 0.1 --json");
    assertThat(few.json().get("threshold").textValue()).isEqualTo("Infinity");
    assertThat(few.err()).contains("at least 9");
  }

  /** With all rows at two places, a Gaussian kernel's log ratio has a closed form. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2})
  void theBandwidthIsInStandardDeviations(double bandwidth) {
    Path source = Csv.write(folder.resolve("s.csv"), "x", 400, row -> row < 300 ? "0" : "10");
    Path target = Csv.write(folder.resolve("t.csv"), "x", 400, row -> row < 100 ? "0" : "10");
    String command = "ratio --method kde --json --bandwidth";
    // The rows of both tables together have a deviation of 5, so the places are 2 apart.
    double far = Math.exp(-2 / (bandwidth * bandwidth));
    assertThat(
            Run.of("", command, bandwidth, "--source", source, "--target", target)
                .number("/ratios/0/logRatio"))
        .isCloseTo(Math.log((1 + 3 * far) / (3 + far)), within(1e-9));
    Run.of("", command, -bandwidth, "--source", source, "--target", target)
        .isRefused("bandwidth", "positive");
  }

  @Test
  void ratioRecoversAGaussianShift() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    double[] source = DoubleStream.generate(random::nextGaussian).limit(3000).toArray();
    Path target =
        Files.writeString(
            folder.resolve("t.csv"),
            scaled(DoubleStream.generate(() -> 1 + random.nextGaussian()).limit(1500)));
    Run run = Run.of(scaled(Arrays.stream(source)), "ratio --source - --json --target", target);
    JsonNode ratios = run.json().get("ratios");
    for (int i = 0; i < 20; i++) {
      assertThat(ratios.get(i).get("logRatio").doubleValue())
          .isCloseTo(source[i] - 0.5, within(0.2));
    }
    assertThat(run.number("/radius")).isBetween(0.3, 0.7);
  }

  private static String scaled(DoubleStream values) {
    return "x,id\n" + values.mapToObj(x -> 1e6 * x + ",a\n").collect(joining());
  }

  @Test
  void intervalsNeedNoResponseInTheTarget() throws IOException {
    String line =
        "x,y\n"
            + IntStream.range(0, 100)
                .mapToObj(i -> i + "," + (2 * i + 1) + "\n")
                .collect(joining());
    Path target = Files.writeString(folder.resolve("t.csv"), "x\n10\n200\n");
    Run run =
        Run.of(line, "intervals --source - --response=y --alpha 0.2 --gamma 1.5 --target", target);
    assertThat(run.column(3)).containsExactly(new double[] {21, 401}, within(1e-9));
    assertThat(run.err()).doesNotContain("coverage");
  }

  @Test
  void resamplingBoundsWhatTheProvenBandCannot() {
    Run run =
        Run.of(
            FOUR,
            "bound - --risk s --by r,m --weight m --radius 0.1,0.5 --confidence 0.9 --resample"
                + " --range 0,10 --json");
    assertThat(run.number("/results/0/upperConfidenceBound"))
        .isStrictlyBetween(
            run.number("/results/0/worstCaseRisk"), run.number("/results/1/upperConfidenceBound"));
  }

  @Test
  void theOneStepRuleSaysHowManyRowsTheFileNeeds() {
    String command = "calibrate - --score s --alpha 0.1 --radius 0 --rule one-step --json";
    assertThat(Run.of("s\n" + "1\n".repeat(24), command).err())
        .contains("24 rows are too few", "at least 25");
    assertThat(Run.of("s\n" + "1\n".repeat(25), command).number("/threshold")).isEqualTo(1);
  }

  @Test
  void theDemoTellsTheTruth() {
    Run run = Run.of("", "demo --json");
    assertThat(new Deliveries(1).trueRisk())
        .isGreaterThan(run.number("/assessment/upperBound"))
        .isBetween(
            run.number("/assessment/checked/lowerBound"),
            run.number("/assessment/checked/upperBound"));
    assertThat(run.number("/stress/results/0/atLeastShift"))
        .isGreaterThan(run.number("/stress/results/0/now"))
        .isStrictlyBetween(
            run.number("/stress/results/0/lowest"), run.number("/stress/results/0/highest"));
    assertThat(run.number("/methods/0/coverage")).isLessThan(0.88);
    assertThat(run.number("/methods/2/coverage")).isGreaterThan(0.9);
    assertThat(run.number("/methods/1/width")).isGreaterThan(2 * run.number("/methods/2/width"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bound - --risk r|exactly one of",
        "bound - --risk r --radius 1 --gamma 2|exactly one of",
        "bound - --risk r --radius -1|radius is -1",
        "bound - --risk r --radius one|--radius",
        "bound - --risk r --radius 1 --power 2|go together",
        "bound - --risk r --radius 1 --backend gpu|choose one of",
        "bound - --risk r --radius 1 --by s --edges e.csv|only one of",
        "bound - --risk s --radius 1 --by s --confidence 0.9|row 1, column \"s\": 2 is outside",
        "bound - --risk r --radius 1 --by s,m --confidence 0.9|one score",
        "bound - --risk r --radius 1 --by s --weight m --confidence 0.9|equal mass",
        "bound absent.csv --risk r --radius 1|absent.csv: no such file",
        "bound - --risk loss --radius 1|The columns are \"r\", \"s\", \"m\"",
        "bond|bond"
      })
  void misuseIsOneLine(String command, String phrase) {
    Run.of(FOUR, command).isRefused(phrase);
  }
}
