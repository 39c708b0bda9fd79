package io.isodrl.assess;

import static io.isodrl.assess.Tables.ASSESSOR;
import static io.isodrl.assess.Tables.numbers;
import static io.isodrl.assess.Tables.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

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
