package io.isodrl.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Known answers on real data, from an independent implementation. */
class WineTest {
  private static Path file(String name) {
    Path path = Path.of(System.getProperty("isodrl.data", ""), name);
    assumeTrue(Files.exists(path), "isodrl.data does not name a folder with the wine files");
    return path;
  }

  private static Run run(String command) {
    return Run.of("", command + " --json", file("wine-risk.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "miss --radius 0.9 --cap 100|0.071178752403|0.563006122069",
        "miss --divergence chi2 --radius 1|0.028866373448|0.309356328349",
        "miss --bounds 0.5,2|0.011114454657|0.107191316147",
        "abs_error --radius 0.9 --cap 100|0.145991762542|0.893929177916"
      })
  void boundsMatch(String options, double ordered, double unordered) {
    Run run = run("bound --by log_w0 --risk " + options);
    assertThat(run.number("/results/0/excessRisk")).isCloseTo(ordered, within(2e-12));
    assertThat(run.number("/results/0/unorderedExcessRisk")).isCloseTo(unordered, within(2e-12));
  }

  @Test
  void toleranceMatches() {
    Run run = run("tolerance --risk miss --by log_w0 --budget 0.05 --cap 100");
    assertThat(run.number("/radius")).isCloseTo(0.538315926993, within(1e-11));
    assertThat(run.number("/unorderedRadius")).isCloseTo(0.011607413190, within(1e-11));
  }

  @ParameterizedTest
  @CsvSource({"0,1.26369", "0.9,1.47653"})
  void thresholdsMatch(String radius, double threshold) {
    assertThat(
            run("calibrate --score abs_error --by log_w0 --alpha 0.1 --cap 100 --radius " + radius)
                .number("/threshold"))
        .isEqualTo(threshold);
  }

  @Test
  void intervalsWorkOnTheFilesAsPublished() {
    Run run =
        Run.of(
            "",
            "intervals --label quality --alpha 0.1 --source",
            file("winequality-white.csv"),
            "--target",
            file("winequality-red.csv"));
    assertThat(run.column(2)).hasSize(1599);
    assertThat(run.err()).contains("estimated KL radius", "WCP", "iso-DRL");
  }
}
