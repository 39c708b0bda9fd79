package io.isodrl.assess.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.data.Ranks;
import io.isodrl.table.Column;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreesTest {
  /** More than two chunks, and more than a word of columns. The first column is constant. */
  private static final int ROWS = 9000;

  private static final int COLUMNS = 11;

  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] all = IntStream.range(0, ROWS).toArray();
  private final Features features =
      new Features(
          IntStream.range(0, COLUMNS)
              .mapToObj(
                  c ->
                      Column.of(
                          "x",
                          Column.Kind.NUMBERS,
                          Vectors.of(ROWS, i -> random.nextInt(1 + 4 * c * c))))
              .map(column -> new Feature(Ranks.of(column), ROWS, new NormalScores(ROWS)))
              .toList(),
          ROWS);

  @ParameterizedTest
  @CsvSource({
    "SQUARED, 1e6, 1e-6",
    "SQUARED, 1e-6, 1e-16",
    "LOGISTIC, 0, 1e-9",
    "LOGISTIC, 3, 4e-5",
    "LOGISTIC, 900, 4e-5"
  })
  void packedSumsAreThePlainOnesUpToEachRowsRounding(
      Objective objective, double size, double rounding) {
    double[] fitted = Vectors.of(ROWS, i -> size * (random.nextDouble() - 0.9));
    double[] responses = Vectors.of(ROWS, i -> objective == Objective.SQUARED ? 0 : 1);
    int[] starts = new SplitSearch(features.columns(), 1).starts;
    Gradients gradients = new Gradients(new BinnedRows(features, all), starts, objective);
    gradients.update(fitted, responses);
    double[] packed = new double[starts[COLUMNS]];
    gradients.sum(all, 7, ROWS, packed);
    double[] plain = new double[packed.length];
    for (int c = 0; c < COLUMNS; c++) {
      for (int row = 7; row < ROWS; row++) {
        int at = starts[c] + 3 * Byte.toUnsignedInt(features.columns().get(c).codes[row]);
        double mean =
            objective == Objective.SQUARED ? fitted[row] : 1 / (1 + Math.exp(-fitted[row]));
        plain[at] += mean - responses[row];
        plain[at + 1] += objective == Objective.SQUARED ? 1 : mean * (1 - mean);
        plain[at + 2]++;
      }
    }
    for (int at = 0; at < plain.length; at++) {
      assertThat(Math.abs(packed[at] - plain[at]))
          .isLessThanOrEqualTo(at % 3 == 2 ? 0 : 4 * rounding * plain[at - at % 3 + 2]);
    }
  }

  @Test
  void treesFindAStepAndCreditItsColumn() {
    double[] step =
        Vectors.of(ROWS, row -> features.columns().get(9).normalScores[row] > 0 ? 1 : 0);
    Forest forest =
        new Booster(features, all, step, 0, Objective.SQUARED, new Booster.Shape(4, 4, 5, 1))
            .grow(5);
    double[] errors = Vectors.plus(forest.predict(features, all), -1, step);
    assertThat(Vectors.dot(errors, errors) / ROWS).isLessThan(0.003);
    double ones = Vectors.sum(step);
    double[] gap = Vectors.of(ROWS, row -> step[row] > 0 ? 1 / ones : -1 / (ROWS - ones));
    assertThat(forest.credits(features, all, gap)[9]).isCloseTo(1, within(0.02));
  }

  @Property(tries = 300, seed = "1")
  void theTabledQuantileInvertsTheNormalDistribution(@ForAll long seed) {
    double z = new SplittableRandom(seed).nextDouble(-5, 5);
    assertThat(NormalScores.quantile(Erfc.value(-z / Math.sqrt(2)) / 2)).isCloseTo(z, within(5e-5));
  }
}
