package io.isodrl.assess;

import static io.isodrl.assess.Tables.ASSESSOR;
import static io.isodrl.assess.Tables.RISK;
import static io.isodrl.assess.Tables.normal;
import static io.isodrl.assess.Tables.numbers;
import static io.isodrl.assess.Tables.rising;
import static io.isodrl.assess.Tables.texts;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WarningsTest {
  private static final int ROWS = 500;

  private final SplittableRandom random = new SplittableRandom(2);
  private final Dataset source = rising("source", ROWS, 0, random);
  private final Dataset target = rising("target", ROWS, 0, random);

  private Assessment with(double[] before, double[] after) {
    return ASSESSOR.assess(source.numbers("odd", before), target.numbers("odd", after), RISK);
  }

  private Assessment with(String[] before, String[] after) {
    return ASSESSOR.assess(source.texts("odd", before), target.texts("odd", after), RISK);
  }

  private static void says(Assessment result, String... phrases) {
    assertThat(result.warnings()).anySatisfy(warning -> assertThat(warning).contains(phrases));
  }

  @Test
  void tablesThatDoNotDifferRaiseNoAlarm() {
    Assessment result = ASSESSOR.assess(source, target, RISK);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.drivers()).isEmpty();
    assertThat(result.isSupported()).isTrue();
  }

  @Test
  void anIdLeavesNoSupportUntilItIsIgnored() {
    Dataset before = source.numbers("id", numbers(ROWS, i -> i));
    Dataset after = target.numbers("id", numbers(ROWS, i -> ROWS + i));
    Assessment result = ASSESSOR.withRange(0, 50).assess(before, after, RISK);
    assertThat(result.isSupported()).isFalse();
    assertThat(result.telltales()).containsExactly("id");
    assertThat(result.upperBound()).isGreaterThan(45);
    assertThat(ASSESSOR.withIgnored(List.of("id")).assess(before, after, RISK).warnings())
        .isEmpty();
  }

  @Test
  void timesThatDifferOnlyInTheirLastDigitsStillTellTheTablesApart() {
    assertThat(
            with(numbers(ROWS, i -> 1.7e12 + i), numbers(ROWS, i -> 1.7e12 + ROWS + i)).telltales())
        .containsExactly("odd");
  }

  @Test
  void oddTextsAreNamed() {
    says(with(texts(ROWS, i -> "a" + i), texts(ROWS, i -> "b" + i)), "\"odd\"", "as an id");
    says(
        with(texts(ROWS, i -> "north"), texts(ROWS, i -> i < 50 ? "west" : "north")),
        "\"odd\"",
        "unseen",
        "10%",
        "\"west\"");
  }

  @Test
  void oddNumbersAreNamed() {
    says(
        with(
            normal(ROWS, 0, random),
            numbers(ROWS, i -> i < 100 ? Double.NaN : random.nextGaussian())),
        "\"odd\"",
        "missing in 0%",
        "20%");
    says(
        with(normal(ROWS, 0, random), numbers(ROWS, i -> i == 0 ? -999 : random.nextGaussian())),
        "\"odd\"",
        "outside",
        "-999");
    says(
        with(
            numbers(ROWS, i -> 1e9 + random.nextDouble()),
            numbers(ROWS, i -> 1e9 + random.nextDouble())),
        "\"odd\"",
        "rounding");
  }

  @Test
  void aColumnOfOneTableIsNamed() {
    says(
        ASSESSOR.assess(source, target.numbers("late", new double[ROWS]), RISK),
        "Only target",
        "\"late\"");
  }

  @Test
  void fewRowsAndEqualLossesSupportNothing() {
    Assessment few = ASSESSOR.assess(source, rising("target", 1, 0, random), RISK);
    says(few, "target has too few rows");
    assertThat(few.isSupported()).isFalse();
    Dataset flawless = target.numbers("risk", new double[ROWS]);
    assertThat(ASSESSOR.assess(flawless, target, RISK).isSupported()).isFalse();
    assertThat(ASSESSOR.withRange(0, 1).assess(flawless, target, RISK).upperBound()).isPositive();
  }

  @Test
  void aRareFlagWhoseFewRowsHappenToBeRightDoesNotPassAsSafe() {
    Assessment result =
        ASSESSOR
            .withRange(0, 1)
            .assess(
                Dataset.named("source")
                    .numbers("flag", numbers(1000, i -> i < 4 ? 1 : 0))
                    .numbers("risk", numbers(1000, i -> i > 989 ? 1 : 0)),
                Dataset.named("target").numbers("flag", numbers(1000, i -> i < 300 ? 1 : 0)),
                RISK);
    // Four rows with no miss allow a rate of 1 − 0.05^¼ = 0.53 in 30% of the target.
    assertThat(result.upperBound()).isBetween(0.12, 0.22);
    says(result, "extrapolation", "\"flag\"");
  }
}
