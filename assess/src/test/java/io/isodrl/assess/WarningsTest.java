package io.isodrl.assess;

import static io.isodrl.assess.Tables.ASSESSOR;
import static io.isodrl.assess.Tables.RISK;
import static io.isodrl.assess.Tables.normal;
import static io.isodrl.assess.Tables.numbers;
import static io.isodrl.assess.Tables.rising;
import static io.isodrl.assess.Tables.texts;
import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Severity;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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

  private static Finding only(Assessment result) {
    assertThat(result.findings()).hasSize(1);
    return result.findings().get(0);
  }

  @Test
  void anIdIsSetAsideUntilItIsNamedAsAFeature() {
    Dataset before = source.numbers("id", numbers(ROWS, i -> 3 * i));
    Dataset after = target.numbers("id", numbers(ROWS, i -> 3 * ROWS + i));
    Assessment result = ASSESSOR.assess(before, after, RISK);
    assertThat(result.setAside()).containsExactly("id");
    assertThat(only(result))
        .isEqualTo(
            new Finding(
                "set-aside",
                Severity.NOTE,
                Optional.of("id"),
                "\"id\" is an id, so it was set aside."));
    assertThat(result.upperBound()).isEqualTo(ASSESSOR.assess(source, target, RISK).upperBound());
    Assessment named =
        ASSESSOR.withRange(0, 50).withFeatures(List.of("x", "id")).assess(before, after, RISK);
    assertThat(named.isSupported()).isFalse();
    assertThat(named.telltales()).containsExactly("id");
    assertThat(named.upperBound()).isGreaterThan(45);
    assertThat(named.outsideLoss()).hasValue(50);
    assertThat(named.passes(60)).isFalse();
  }

  @Test
  void textsThatNeverRepeatAndLaterDatesAreSetAside() {
    assertThat(with(texts(ROWS, i -> "a" + i), texts(ROWS, i -> "b" + i)).setAside())
        .containsExactly("odd");
    assertThat(
            ASSESSOR
                .assess(source.dates("day", days(0)), target.dates("day", days(49)), RISK)
                .setAside())
        .containsExactly("day");
    assertThat(
            ASSESSOR
                .assess(source.dates("day", days(0)), target.dates("day", days(0)), RISK)
                .setAside())
        .isEmpty();
  }

  private static LocalDate[] days(int first) {
    return IntStream.range(0, ROWS)
        .mapToObj(i -> LocalDate.ofEpochDay(first + i % 50))
        .toArray(LocalDate[]::new);
  }

  @Test
  void aMeasurementIsNeverSetAsideHoweverWellItTellsTheTablesApart() {
    for (Assessment result :
        List.of(
            with(normal(ROWS, 0, random), normal(ROWS, 50, random)),
            with(numbers(ROWS, i -> i % 40), numbers(ROWS, i -> 50 + i % 40)),
            with(
                numbers(ROWS, i -> 1.7e12 + 70 * i),
                numbers(ROWS, i -> 1.7e12 + 70 * (ROWS + i))))) {
      assertThat(result.setAside()).isEmpty();
      assertThat(result.telltales()).containsExactly("odd");
      assertThat(result.isSupported()).isFalse();
    }
  }

  @Test
  void onlyWhatCouldMoveTheAnswerIsAWarning() {
    Assessment many = with(texts(ROWS, i -> "north"), texts(ROWS, i -> i < 50 ? "west" : "north"));
    says(many, "\"odd\"", "unseen", "10%", "\"west\"");
    assertThat(many.findings())
        .anyMatch(
            one -> one.code().equals("unseen-categories") && one.severity() == Severity.WARNING);
    assertThat(
            only(with(texts(ROWS, i -> "north"), texts(ROWS, i -> i < 1 ? "west" : "north")))
                .severity())
        .isEqualTo(Severity.NOTE);
    assertThat(
            with(numbers(ROWS, i -> 20 + i % 75), numbers(ROWS, i -> i == 0 ? 95 : 20 + i % 75))
                .findings())
        .allMatch(one -> one.severity() == Severity.NOTE);
    assertThat(
            only(with(
                    texts(ROWS, i -> "s" + random.nextInt(300)),
                    texts(ROWS, i -> "s" + random.nextInt(300))))
                .severity())
        .as("as many unseen as the source's own lone texts foretell")
        .isEqualTo(Severity.NOTE);
  }

  @Test
  void oneWildPredictionIsAWarningSinceItIsOneWildLoss() {
    Assessment result =
        ASSESSOR.assess(
            source.numbers("guess", normal(ROWS, 0, random)),
            target.numbers("guess", numbers(ROWS, i -> i == 0 ? 1e6 : random.nextGaussian())),
            Loss.absolute("risk", "guess"));
    assertThat(only(result).severity()).isEqualTo(Severity.WARNING);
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
  void hugeNumbersAreRoundedInASentence() {
    says(
        with(numbers(ROWS, i -> 1e18 * Math.cbrt(i + 2)), numbers(ROWS, i -> -1e18 / (i + 3))),
        "range of 1.260e+18 to 7.942e+18");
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
