package io.isodrl.assess;

import static io.isodrl.assess.Tables.ASSESSOR;
import static io.isodrl.assess.Tables.numbers;
import static io.isodrl.assess.Tables.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are worked by hand from these five rows. */
class LossTest {
  private static final Dataset ROWS =
      Dataset.named("rows")
          .numbers("x", new double[5])
          .numbers("y", new double[] {1, 1, 1, 0, 0})
          .texts("word", new String[] {"spam", "spam", "spam", "ham", "ham"})
          .booleans("flag", new boolean[] {true, true, true, false, false})
          .numbers("p", new double[] {0.9, 0.8, 0.4, 0.6, 0.1})
          .numbers("p_ham", new double[] {0.1, 0.2, 0.6, 0.4, 0.9})
          .numbers("p_spam", new double[] {0.9, 0.8, 0.4, 0.6, 0.1})
          .texts("said", new String[] {"spam", "spam", "ham", "spam", "ham"});

  private static Assessment of(Loss loss) {
    return ASSESSOR.withFeatures(List.of("x")).withAlpha(0.4).assess(ROWS, ROWS, loss);
  }

  @Test
  void eachLossIsWhatItsNameSays() {
    assertThat(of(Loss.absolute("y", "p")).sourceRisk()).isCloseTo(1.6 / 5, within(1e-15));
    assertThat(of(Loss.squared("y", "p")).sourceRisk()).isCloseTo(0.78 / 5, within(1e-15));
    assertThat(of(Loss.absolute("y", "p")).metrics().get("rmse").source())
        .isCloseTo(Math.sqrt(0.156), within(1e-15));
    assertThat(of(Loss.brier("flag", List.of("p"))).sourceRisk()).isCloseTo(0.156, within(1e-15));
    assertThat(of(Loss.log("word", List.of("p_spam", "p_ham"))).sourceRisk())
        .isCloseTo(-Math.log(0.9 * 0.8 * 0.4 * 0.4 * 0.9) / 5, within(1e-15));
  }

  @Test
  void everyWayToGiveTheSameClassifierAgrees() {
    for (Loss loss :
        List.of(
            Loss.error("y", List.of("p")),
            Loss.error("flag", List.of("p")),
            Loss.error("word", List.of("p")),
            Loss.error("word", List.of("p_ham", "p_spam")),
            Loss.error("word", "said"))) {
      Assessment result = of(loss);
      assertThat(result.sourceRisk()).isCloseTo(0.4, within(1e-15));
      for (String metric : List.of("precision", "recall", "f1")) {
        assertThat(result.metrics().get(metric).source()).isCloseTo(2.0 / 3, within(1e-15));
      }
      assertThat(result.metrics().get("accuracy").target())
          .isCloseTo(1 - result.targetRisk(), within(1e-9));
    }
    assertThat(of(Loss.error("y", List.of("p"))).metrics().get("auc").source())
        .isCloseTo(5.0 / 6, within(1e-15));
  }

  @Test
  void aLoneColumnIsAboutTheClassThatItIsNamedAfter() {
    Assessment result = of(Loss.error("word", List.of("p_ham")));
    assertThat(result.positiveClass()).contains("ham");
    assertThat(result.metrics().get("precision").source()).isEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource({
    ">50K, <=50K, >50K",
    "<=50K, >50K, <=50K",
    "non-spam, spam, p_non-spam",
    "spam, non-spam, p_spam",
    "-1, 1, p_-1",
    "1, -1, p_1",
    "false, true, False",
    "0, 1, False",
    "0, 1, p0",
    "0, 1, proba_0",
    "1, 0, model_0",
    "ham, spam, p_not_spam",
    "high risk, low risk, pHighRisk",
    "no, yes, P(no)"
  })
  void aLoneColumnIsReadByItsNameWhateverMarksThatHas(String its, String other, String column) {
    Dataset rows =
        Dataset.named("rows")
            .numbers("x", new double[100])
            .texts("y", texts(100, i -> i % 2 == 0 ? its : other))
            .numbers(column, numbers(100, i -> (i % 2 == 0) == (i < 80) ? 0.9 : 0.1));
    Assessment result = ASSESSOR.assess(rows, rows, Loss.error("y", List.of(column)));
    assertThat(result.sourceRisk()).isCloseTo(0.2, within(1e-12));
    assertThat(result.positiveClass()).contains(its);
    assertThat(result.findings()).isEmpty();
  }

  @Test
  void aColumnThatTheDataShowsToBeOfTheOtherClassSupportsNothing() {
    Dataset rows =
        Dataset.named("rows")
            .numbers("x", new double[100])
            .numbers("churned", numbers(100, i -> i % 2))
            .numbers("stays", numbers(100, i -> i % 2 == 0 ? 0.9 : 0.1));
    Assessment result = ASSESSOR.assess(rows, rows, Loss.error("churned", List.of("stays")));
    assertThat(result.isSupported()).isFalse();
    assertThat(result.findings().get(0).code()).isEqualTo("reversed-probabilities");
  }

  @Test
  void aThresholdOrAColumnDecidesTheClasses() {
    Loss loss = Loss.error("word", List.of("p_ham", "p_spam"));
    assertThat(of(loss.withThreshold(0.3)).sourceRisk()).isCloseTo(0.2, within(1e-15));
    // The third row ties, and "ham" sorts first.
    assertThat(of(loss.withThreshold(0.4)).sourceRisk()).isCloseTo(0.4, within(1e-15));
    Assessment given = of(loss.withPrediction("word"));
    assertThat(given.sourceRisk()).isZero();
    assertThat(given.metrics().get("auc").source()).isCloseTo(5.0 / 6, within(1e-15));
    assertThatThrownBy(() -> loss.withThreshold(0.3).withPrediction("said"))
        .hasMessageContaining("either");
    assertThatThrownBy(() -> Loss.given("p").withThreshold(0.3)).hasMessageContaining("either");
  }

  @Test
  void metricsFollowFromWhatTheProbabilitiesHaveMeant() {
    // The model says 0.99 where 3 rows in 4 are positive, and 0.01 where 1 in 10 is. The target has
    // as many of each, so precision is 3/4, recall 0.75/0.85, and the error rate (0.25 + 0.1)/2.
    SplittableRandom random = new SplittableRandom(4);
    Dataset source =
        Dataset.named("source")
            .numbers("x", Tables.normal(2000, 0, random))
            .numbers("p", numbers(2000, i -> i < 400 ? 0.99 : 0.01))
            .numbers("y", numbers(2000, i -> (i < 400 ? i % 4 > 0 : i % 10 == 0) ? 1 : 0));
    Dataset target =
        Dataset.named("target")
            .numbers("x", Tables.normal(1000, 0, random))
            .numbers("p", numbers(1000, i -> i < 500 ? 0.99 : 0.01));
    Assessment result = ASSESSOR.assess(source, target, Loss.error("y", List.of("p")));
    double recall = 0.75 / 0.85;
    assertThat(result.metrics().get("precision").target()).isCloseTo(0.75, within(1e-9));
    assertThat(result.metrics().get("recall").target()).isCloseTo(recall, within(1e-9));
    assertThat(result.metrics().get("f1").target()).isCloseTo(1.5 / 1.85, within(1e-9));
    assertThat(result.metrics().get("auc").target())
        .isCloseTo((recall + 0.9 / 1.15) / 2, within(1e-9));
    assertThat(result.targetRisk()).isCloseTo(0.175, within(0.01));
  }

  @Test
  void aNewClassCountsAgainstEveryLossOfProbabilities() {
    Dataset target =
        Dataset.named("target")
            .numbers("x", new double[2])
            .texts("word", new String[] {"spam", "phish"})
            .numbers("p_ham", new double[] {0, 0.5})
            .numbers("p_spam", new double[] {1, 0.5});
    List<String> columns = List.of("p_ham", "p_spam");
    Map<Loss, Double> means =
        Map.of(
            Loss.error("word", columns),
            0.5,
            Loss.brier("word", columns),
            0.375,
            Loss.log("word", columns),
            -Math.log(1e-15) / 2);
    means.forEach(
        (loss, mean) -> {
          Assessment result = ASSESSOR.withFeatures(List.of("x")).assess(ROWS, target, loss);
          assertThat(result.observed().orElseThrow().risk()).isCloseTo(mean, within(1e-12));
          assertThat(result.findings()).anyMatch(finding -> finding.code().equals("new-class"));
        });
  }

  @Test
  void withNoShiftTheSetsAreThoseOfSplitConformalPrediction() {
    // The errors are .1, .1, .2, .6 and .6, and ⌈6 × 0.6⌉ = 4.
    assertThat(of(Loss.absolute("y", "p")).interval(0))
        .containsExactly(new double[] {0.3, 1.5}, within(1e-15));
    Assessment classes = of(Loss.error("word", List.of("p_ham", "p_spam")));
    assertThat(classes.labels(0)).containsExactly("spam");
    assertThat(classes.labels(2)).containsExactly("ham", "spam");
    // Over the scales they are 1/9, 1/4, 1, 1 and 3/2.
    assertThat(of(Loss.absolute("y", "p").withScale("p_spam")).interval(1))
        .containsExactly(new double[] {0, 1.6}, within(1e-15));
  }

  @Test
  void metricsOfThreeClassesFollowAShiftInTheirShares() {
    SplittableRandom random = new SplittableRandom(3);
    // Class c is always mistaken for a, and goes from a tenth of the rows to four tenths.
    double[] before = numbers(3000, i -> random.nextInt(10));
    double[] after = numbers(3000, i -> random.nextInt(3) == 0 ? 9 : random.nextInt(10));
    Dataset source =
        Dataset.named("source")
            .numbers("x", before)
            .texts("y", texts(3000, i -> before[i] < 5 ? "a" : before[i] < 9 ? "b" : "c"))
            .texts("said", texts(3000, i -> before[i] < 5 || before[i] == 9 ? "a" : "b"));
    Assessment result =
        ASSESSOR.assess(
            source, Dataset.named("target").numbers("x", after), Loss.error("y", "said"));
    assertThat(result.metrics().get("accuracy").target()).isCloseTo(0.6, within(0.025));
    assertThat(result.metrics().get("recall").target()).isCloseTo(2.0 / 3, within(1e-9));
    assertThat(result.metrics().get("precision").target())
        .isCloseTo((5.0 / 11 + 1) / 3, within(0.015));
  }

  @Test
  void whatCannotBeAClassifierIsRefused() {
    assertThatThrownBy(() -> of(Loss.error("word", "y")))
        .hasMessageContaining("no prediction is among the classes");
    assertThatThrownBy(() -> of(Loss.error("y", "p"))).hasMessageContaining("0.9 is not a class");
    assertThatThrownBy(() -> of(Loss.error("y", List.of("p_ham", "p_spam"))))
        .hasMessageContaining("1 is not among the classes");
    assertThatThrownBy(() -> Loss.error("y", "p").withScale("x"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
