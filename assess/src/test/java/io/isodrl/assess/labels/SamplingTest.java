package io.isodrl.assess.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.balance.LossLimits;
import io.isodrl.assess.balance.Margin;
import io.isodrl.assess.balance.Range;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
  private static final Margin MARGIN = new Margin(0.95);

  /** A source of losses of 0.5 and 1.5, where 1 was expected. */
  private static final LossSpread AMOUNTS =
      LossSpread.of(
          new double[] {0.5, 1.5},
          new double[] {1, 1},
          new LossLimits(0, 0.5, 1.5, Double.POSITIVE_INFINITY));

  @Test
  void chancesFollowTheExpectedLossAndStopAtOne() {
    // The sizes are 0.8·f/2 + 0.2, which sum to 4.
    assertThat(AMOUNTS.chances(new double[] {1, 1, 2, 4}, 2))
        .containsExactly(new double[] {0.3, 0.3, 0.5, 0.9}, within(1e-12));
    assertThat(AMOUNTS.chances(new double[] {1, 1, 2, 4}, 3))
        .containsExactly(new double[] {6 / 11.0, 6 / 11.0, 10 / 11.0, 1}, within(1e-12));
  }

  @Property(tries = 40, seed = "1")
  void eachRowIsDrawnAsOftenAsItsChanceSaysAndNeverTwice(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = 1 + random.nextInt(12);
    int count = 1 + random.nextInt(size);
    double[] expected = Vectors.of(size, i -> Math.exp(2 * random.nextGaussian()));
    double[] groups = Vectors.of(size, i -> random.nextInt(2));
    int draws = 1000;
    double[] shares = new double[size];
    double[] stated = AMOUNTS.chances(expected, count);
    for (int draw = 0; draw < draws; draw++) {
      RowChoice choice = RowChoice.of(AMOUNTS, expected, groups, count, random.nextLong());
      assertThat(Arrays.stream(choice.rows()).distinct().count()).isEqualTo(count);
      for (int k = 0; k < count; k++) {
        shares[choice.rows()[k]] += 1.0 / draws;
        stated[choice.rows()[k]] = choice.chances()[k];
      }
    }
    assertThat(shares).containsExactly(stated, within(4.5 * Math.sqrt(0.25 / draws)));
  }

  private static Range check(LossSpread source, double[] expected, double[] risks, long seed) {
    RowChoice choice = RowChoice.of(source, expected, new double[risks.length], 100, seed);
    double[] known = Vectors.of(risks.length, row -> Double.NaN);
    double[] chances = known.clone();
    for (int k = 0; k < choice.rows().length; k++) {
      known[choice.rows()[k]] = risks[choice.rows()[k]];
      chances[choice.rows()[k]] = choice.chances()[k];
    }
    return LabelledEstimate.of(source, expected, Labels.drawn(known, chances), known.length, 1)
        .range(MARGIN, Vectors.mean(expected));
  }

  @Test
  void theRangeHoldsEvenIfTheExpectedLossesAreBackwards() {
    SplittableRandom random = new SplittableRandom(1);
    double[] expected = Vectors.of(1000, i -> 0.2 + i / 500.0);
    double[] risks = Vectors.of(1000, i -> (5 - i / 250.0) * random.nextExponential());
    double truth = Vectors.mean(risks);
    Range[] ranges =
        random
            .longs(400)
            .mapToObj(seed -> check(AMOUNTS, expected, risks, seed))
            .toArray(Range[]::new);
    assertThat(ranges).filteredOn(range -> range.upper() >= truth).hasSizeBetween(368, 399);
    assertThat(ranges).filteredOn(range -> range.lower() <= truth).hasSizeGreaterThanOrEqualTo(368);
    assertThat(Arrays.stream(ranges).mapToDouble(Range::guess).average().orElseThrow())
        .isCloseTo(truth, within(0.05 * truth));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 28, 38, 55, 70})
  void fewErrorsInTheLabelsDoNotPassForNoneHoweverGoodTheSourceWas(int errorsInAThousand) {
    LossSpread flawless =
        LossSpread.of(new double[5000], new double[5000], new LossLimits(0, 0, 0, 1));
    SplittableRandom random = new SplittableRandom(errorsInAThousand);
    double[] risks = new double[2000];
    random.ints(0, 2000).distinct().limit(2L * errorsInAThousand).forEach(row -> risks[row] = 1);
    long held =
        IntStream.range(0, 300)
            .filter(
                seed ->
                    check(flawless, new double[2000], risks, random.nextLong()).upper()
                        >= errorsInAThousand / 1000.0)
            .count();
    assertThat(held).isGreaterThanOrEqualTo(279);
  }

  @Test
  void aRandomSampleGivesTheTextbookBound() {
    // A hundred of 1,000 rows have losses of 1 and 5. Student's t at 99 degrees is 1.6604.
    double[] risks = Vectors.of(1000, row -> row >= 100 ? Double.NaN : row % 2 == 0 ? 1 : 5);
    Range range =
        LabelledEstimate.of(AMOUNTS, Vectors.of(1000, row -> 1), Labels.inTarget(risks), 1000, 1)
            .range(MARGIN, 3);
    double margin = 1.6604 * Math.sqrt(0.9 * 4 / 99);
    assertThat(range.upper()).isCloseTo(3 + margin, within(1e-4));
    assertThat(range.lower()).isCloseTo(3 - margin, within(1e-4));
  }
}
