package io.isodrl.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands ratio and intervals, on shifts that are easy to get wrong. */
class ShiftsTest {
  private static final String INTERVALS = "intervals --label y --alpha 0.1";

  @TempDir Path folder;
  private final SplittableRandom random = new SplittableRandom(1);

  private static Run run(String command, Path source, Path target) {
    return Run.of("", command + " --source", source, "--target", target);
  }

  private static Run run(String command, String name) {
    return run(command, Csv.field(name + "-source.csv"), Csv.field(name + "-target.csv"));
  }

  private Path noise(String name, int rows, int columns) {
    return Csv.write(
        folder.resolve(name),
        IntStream.range(0, columns).mapToObj(c -> "x" + c).collect(joining(",")),
        rows,
        i ->
            DoubleStream.generate(random::nextGaussian)
                .limit(columns)
                .mapToObj(Double::toString)
                .collect(joining(",")));
  }

  /** The flag's is 0.2 log 50 + 0.8 log(0.8/0.996), and a shift of one deviation's is ½. */
  @ParameterizedTest
  @CsvSource({"rare-flag, 0.59, 0.62", "skewed, 0.4, 0.6", "spread, 0.4, 0.81"})
  void theRadiusIsSeenOnAnyScale(String name, double least, double most) {
    assertThat(run("ratio --json", name).number("/radius")).isBetween(least, most);
  }

  @Test
  void aWiderSpreadRaisesBothTailsAndALinearModelIsSaidToMissIt() {
    double[] logs = run("ratio", "spread").column(1);
    assertThat(Math.min(logs[0], logs[499])).isGreaterThan(logs[250] + 1);
    assertThat(run("ratio --method logistic", "spread").err()).contains("miss the shift");
  }

  @ParameterizedTest
  @ValueSource(strings = {"near-constant", "shares"})
  void roundingIsNotFitted(String name) {
    assertThat(run(INTERVALS + " --radius 0", name).column(1)[0]).isCloseTo(2, within(0.6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "logistic", "kde"})
  void aColumnThatStartsLateIsUsedWhateverTheOrderOfRows(String method) throws IOException {
    List<String> lines = Files.readAllLines(Csv.field("late-column-source.csv"));
    Path reversed =
        Csv.write(folder.resolve("reversed.csv"), lines.get(0), 300, i -> lines.get(300 - i));
    double[] logs =
        run("ratio --method " + method, reversed, Csv.field("late-column-target.csv")).column(1);
    Run plain = run("ratio --method " + method, "late-column");
    assertThat(plain.err()).contains("\"u\", \"x\"");
    assertThat(plain.column(1))
        .containsExactly(IntStream.range(0, 300).mapToDouble(i -> logs[299 - i]).toArray());
  }

  @Test
  void aRowWithNoLabelYetGetsAnInterval() {
    Run run = run(INTERVALS + " --radius 0", "late-labels");
    assertThat(run.column(1)).containsExactly(new double[] {2, 6, 10, 14, 18}, within(0.6));
    assertThat(run.err()).contains("4 target rows with a label", "iso-DRL");
  }

  @Test
  void oneSentinelDoesNotTurnTheRanking() {
    Run run = run("ratio --json", Csv.field("normal.csv"), Csv.field("normal-plus-1-sentinel.csv"));
    assertThat(run.number("/radius")).isCloseTo(0.5, within(0.15));
    assertThat(run.number("/ratios/190/logRatio"))
        .isGreaterThan(run.number("/ratios/10/logRatio") + 2);
    assertThat(run.err()).contains("-999");
  }

  @Test
  void filesThatDoNotOverlapAreSaidNotTo() {
    Run run = run("ratio --json", Csv.field("normal.csv"), Csv.field("normal-plus-100.csv"));
    assertThat(run.number("/radius")).isGreaterThan(4);
    assertThat(run.err()).contains("do not overlap");
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 100})
  void manyColumnsOfNoiseAreNoShift(int columns) {
    assertThat(
            run("ratio --json", noise("a.csv", 500, columns), noise("b.csv", 500, columns))
                .number("/radius"))
        .isLessThan(0.1);
  }

  @Test
  void kernelsSeeNoShiftFromAFileToItself() {
    Path same = noise("same.csv", 300, 2);
    assertThat(run("ratio --method kde", same, same).column(1))
        .containsOnly(new double[] {0}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "kde"})
  void gradesGetTheRatiosOfTheirCounts(String method) {
    double[] logs = run("ratio --method " + method, "grade").column(1);
    assertThat(new double[] {logs[0], logs[100], logs[200]})
        .containsExactly(new double[] {Math.log(0.9), Math.log(1.8), Math.log(0.3)}, within(0.01));
  }

  @Test
  void aShiftInATextColumnIsCovered() {
    Run run = run(INTERVALS + " --json", "night");
    assertThat(run.number("/methods/0/coverage")).isLessThan(0.65);
    assertThat(run.number("/methods/3/coverage")).isBetween(0.88, 0.96);
  }

  @Test
  void noRowIsDroppedForAMissingFeature() {
    Path source =
        Csv.write(folder.resolve("s.csv"), "x,z,y", 200, i -> i + "," + i % 7 + "," + 2 * i);
    Path target = Csv.write(folder.resolve("t.csv"), "x,z", 100, i -> i + "," + (i < 2 ? "1" : ""));
    Run run = run(INTERVALS + " --skip-incomplete", source, target);
    assertThat(run.column(1)).hasSize(100);
    assertThat(run.err()).contains("\"z\" is missing in 0%", "98%").doesNotContain("dropped");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ratio", INTERVALS})
  void aTerminalShowsOnlyTheFirstRows(String command) {
    Run run =
        Run.watched(
            command + " --source",
            Csv.field("night-source.csv"),
            "--target",
            Csv.field("night-target.csv"));
    assertThat(run.out().lines()).hasSize(12).last().asString().contains("990 more rows", "--out");
  }
}
