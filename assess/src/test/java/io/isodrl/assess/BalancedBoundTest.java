package io.isodrl.assess;

import static io.isodrl.assess.Tables.ASSESSOR;
import static io.isodrl.assess.Tables.RISK;
import static io.isodrl.assess.Tables.normal;
import static io.isodrl.assess.Tables.numbers;
import static io.isodrl.assess.Tables.rising;
import static io.isodrl.assess.Tables.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BalancedBoundTest {
  private final SplittableRandom random = new SplittableRandom(5);

  /** Ten features of a given spread, and a loss whose mean is 1.2 times its fourth power. */
  private static Dataset spread(String name, int size, double spread, SplittableRandom random) {
    Dataset table = Dataset.named(name);
    double[] squares = new double[size];
    for (int c = 0; c < 10; c++) {
      double[] x = numbers(size, i -> spread * random.nextGaussian());
      Arrays.setAll(squares, i -> squares[i] + x[i] * x[i] / 10);
      table = table.numbers("x" + c, x);
    }
    return spread > 1 ? table : table.numbers("risk", numbers(size, i -> squares[i] * squares[i]));
  }

  @Test
  void bothBoundsHoldWhenEveryFeatureIsALittleWider() {
    double truth = 1.2 * Math.pow(1.06, 4);
    List<Assessment> trials =
        IntStream.range(0, 12)
            .parallel()
            .mapToObj(SplittableRandom::new)
            .map(
                draw ->
                    ASSESSOR.assess(
                        spread("source", 2000, 1, draw), spread("target", 1000, 1.06, draw), RISK))
            .toList();
    assertThat(trials)
        .filteredOn(result -> result.lowerBound() <= truth && truth <= result.upperBound())
        .hasSizeGreaterThanOrEqualTo(10);
    assertThat(trials).allMatch(result -> result.upperBound() < 1.2 * truth);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyOneOfAThousandSitesCountsWhateverItIsWrittenAs(boolean asTexts) {
    // Every tenth site loses 2 and the others 0, give or take 1. They go from 10% of rows to 40%.
    double[] before = numbers(6000, i -> i % 1000);
    double[] after = numbers(3000, i -> i < 2000 ? i % 1000 : 10 * (i % 100));
    Dataset source =
        Dataset.named("source")
            .numbers("risk", numbers(6000, i -> (i % 10 == 0 ? 2 : 0) + (i < 3000 ? 1 : -1)));
    Dataset target = Dataset.named("target");
    Assessment result =
        asTexts
            ? ASSESSOR.assess(
                source.texts("site", texts(6000, i -> "s" + before[i])),
                target.texts("site", texts(3000, i -> "s" + after[i])),
                RISK)
            : ASSESSOR.assess(source.numbers("site", before), target.numbers("site", after), RISK);
    assertThat(result.targetRisk()).isCloseTo(0.8, within(0.06));
    assertThat(result.lowerBound()).isBetween(0.6, 0.8);
    assertThat(result.upperBound()).isBetween(0.8, 1.0);
  }

  private static Dataset repeated(String name, int rows, int copies) {
    SplittableRandom random = new SplittableRandom(name.length() + rows);
    double[] x = normal(rows, 0, random);
    double[] risks = numbers(rows, i -> random.nextExponential());
    Dataset table = Dataset.named(name).numbers("x", numbers(rows * copies, i -> x[i % rows]));
    return name.equals("source")
        ? table.numbers("risk", numbers(rows * copies, i -> risks[i % rows]))
        : table;
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 50})
  void repeatingTheRowsOfEitherTableNarrowsNothing(int copies) {
    Assessment once = ASSESSOR.assess(repeated("source", 300, 1), repeated("target", 200, 1), RISK);
    for (Assessment result :
        List.of(
            ASSESSOR.assess(repeated("source", 300, copies), repeated("target", 200, 1), RISK),
            ASSESSOR.assess(repeated("source", 300, 1), repeated("target", 200, copies), RISK))) {
      assertThat(
              (result.upperBound() - result.lowerBound()) / (once.upperBound() - once.lowerBound()))
          .isBetween(0.85, 1.35);
      assertThat(result.findings()).anyMatch(finding -> finding.code().equals("repeated-rows"));
    }
  }

  @Test
  void aSourceWithNoErrorsAllowsForSomeAndOneWithNothingElseToo() {
    Dataset features = rising("before", 1000, 0, random);
    Dataset target = rising("target", 1000, 0, random);
    Assessor assessor = ASSESSOR.withRange(0, 1);
    double cloppersBound = 1 - Math.pow(0.05, 1.0 / 1000);
    assertThat(
            assessor.assess(features.numbers("risk", new double[1000]), target, RISK).upperBound())
        .isBetween(cloppersBound, 4 * cloppersBound);
    assertThat(
            assessor
                .assess(features.numbers("risk", numbers(1000, i -> 1)), target, RISK)
                .lowerBound())
        .isBetween(1 - 4 * cloppersBound, 1 - cloppersBound);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0x1p-900, 0x1p900})
  void theUnitOfTheLossChangesNothing(double unit) {
    Dataset source = rising("before", 300, 0, random);
    Dataset target = rising("target", 200, 0.3, random);
    double[] risks = numbers(500, i -> random.nextExponential());
    List<Assessment> both =
        List.of(1.0, unit).stream()
            .map(
                size ->
                    ASSESSOR.assess(
                        source.numbers("risk", numbers(300, i -> size * risks[i])),
                        target.numbers(
                            "risk", numbers(200, i -> i < 40 ? size * risks[300 + i] : Double.NaN)),
                        RISK))
            .toList();
    assertThat(both.get(1).upperBound() / unit).isCloseTo(both.get(0).upperBound(), within(1e-6));
    assertThat(both.get(1).lowerBound() / unit).isCloseTo(both.get(0).lowerBound(), within(1e-6));
    assertThat(both.get(1).checked().orElseThrow().upperBound() / unit)
        .isCloseTo(both.get(0).checked().orElseThrow().upperBound(), within(1e-6));
  }

  /** The model says 0.9 of every row, and is right nine times in ten. */
  private Assessment classified(Dataset source, Dataset target) {
    return ASSESSOR.assess(
        source
            .numbers("p", numbers(1000, i -> 0.9))
            .numbers("y", numbers(1000, i -> i % 10 == 0 ? 0 : 1)),
        target.numbers("p", numbers(1000, i -> 0.9)),
        Loss.error("y", List.of("p")));
  }

  @Test
  void aClassifiersRowsBeyondTheSourcesNumbersCountAsErrors() {
    Assessment result =
        classified(
            Dataset.named("source").numbers("x", normal(1000, 0, random)),
            Dataset.named("target")
                .numbers("x", numbers(1000, i -> random.nextGaussian() + (i < 300 ? 50 : 0))));
    assertThat(result.upperBound()).isGreaterThan(0.3 + 0.7 * 0.1);
    assertThat(result.outsideLoss()).hasValue(1);
  }

  @Test
  void aClassifierIsTrustedOnANewCategoryWithAWarning() {
    Assessment result =
        classified(
            rising("before", 1000, 0, random).texts("channel", texts(1000, i -> "shop")),
            rising("target", 1000, 0, random)
                .texts("channel", texts(1000, i -> i < 300 ? "web" : "shop")));
    assertThat(result.upperBound()).isBetween(0.1, 0.15);
    assertThat(result.findings())
        .anyMatch(
            one ->
                one.code().equals("probabilities-trusted")
                    && one.text().matches(".*would be 0\\.[34].*"));
  }
}
