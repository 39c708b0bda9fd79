package io.isodrl.assess.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.assess.data.Phase;
import io.isodrl.solver.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OrderedAverageTest {
  private static Ranking ranking(int sources, double[]... columns) {
    return Ranking.of(Solvers.fastest(), List.of(columns), sources);
  }

  /** The max-min formula of isotonic regression, at the least source score that is not below. */
  private static double fittedAbove(double score, double[] scores, double[] risks, double highest) {
    double next = Arrays.stream(scores).filter(s -> s >= score).min().orElse(Double.NaN);
    return Arrays.stream(scores)
        .filter(low -> low <= next)
        .map(
            low ->
                Arrays.stream(scores)
                    .filter(high -> high >= next)
                    .map(high -> meanBetween(low, high, scores, risks))
                    .min()
                    .orElseThrow())
        .max()
        .orElse(highest);
  }

  private static double meanBetween(double low, double high, double[] scores, double[] risks) {
    return IntStream.range(0, scores.length)
        .filter(i -> scores[i] >= low && scores[i] <= high)
        .mapToDouble(i -> risks[i])
        .average()
        .orElseThrow();
  }

  @Property(tries = 200, seed = "1")
  void theAverageIsThatOfTheFitAtTheNextScoreUp(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int sources = 1 + random.nextInt(12);
    double[] all = random.doubles(sources + 1L + random.nextInt(12)).toArray();
    double[] scores = Arrays.copyOf(all, sources);
    double[] risks = random.doubles(sources).toArray();
    double average =
        Arrays.stream(all, sources, all.length)
            .map(score -> fittedAbove(score, scores, risks, 3))
            .average()
            .orElseThrow();
    double floor = (Arrays.stream(risks).sum() + 3) / (sources + 1);
    assertThat(OrderedAverage.of(ranking(sources, all), risks, 3).value())
        .isCloseTo(Math.max(average, floor), within(1e-12));
  }

  @Test
  void withOneScoreTheBoundIsClopperAndPearsons() {
    OrderedAverage none = OrderedAverage.of(ranking(50, new double[100]), new double[50], 1);
    assertThat(none.upperBound(0.999, 1, Phase.SERIAL))
        .isCloseTo(1 - Math.pow(0.001, 1.0 / 50), within(0.015));
  }

  @Test
  void theRadiusIsTheMeanLogOfTheCappedOdds() {
    // The levels hold 3 + 1, 1 + 2 and 0 + 1 rows of the source and the target.
    Overlap overlap = Overlap.of(ranking(4, new double[] {0, 0, 0, 1, 0, 1, 1, 2}));
    assertThat(overlap.radius())
        .isCloseTo((Math.log(1.0 / 3) + 2 * Math.log(2) + Math.log(100)) / 4, within(1e-12));
    assertThat(overlap.outsideShare()).isEqualTo(0.25);
    assertThat(overlap.weights())
        .containsExactly(new double[] {1.0 / 12, 1.0 / 12, 1.0 / 12, 0.5}, within(1e-12));
  }

  @Test
  void inTwoColumnsARowBelowNoSourceRowIsOutside() {
    Ranking ranking = ranking(2, new double[] {0, 2, 1, 0, 1}, new double[] {2, 0, 1, 1, 0});
    assertThat(Overlap.of(ranking).outsideShare()).isCloseTo(1.0 / 3, within(1e-15));
    assertThat(OrderedAverage.of(ranking, new double[] {4, 6}, 9).fitted())
        .containsExactly(4, 6, 9, 4, 6);
  }
}
