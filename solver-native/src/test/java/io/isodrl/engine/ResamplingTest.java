package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplingTest {
  private static double bound(
      Sample sample, Order order, UncertaintySet set, double highest, double confidence) {
    return Diagnostics.resampledBounds(
        Solvers.fastest(), sample, order, List.of(set), highest, confidence, 1)[0];
  }

  @Test
  void withNoShiftAndNoBadRowItIsClopperAndPearsonsBoundAtAnyScaleOfMass() {
    double[] masses = new double[60];
    Arrays.fill(masses, 0, 50, 1e-200);
    assertThat(
            bound(Sample.of(new double[60], masses), Order.none(), UncertaintySet.kl(0), 1, 0.999))
        .isCloseTo(1 - Math.pow(0.001, 1.0 / 50), within(0.015));
  }

  /** The risk is 1 with one chance above a cut in uniform scores, and another below. */
  @ParameterizedTest
  @CsvSource({"0.5, 0.2, 0.2", "0.7, 0.1, 0.5", "0.999, 0, 1"})
  void itCoversThePopulationsWorstTenth(double cut, double below, double above) {
    double truth = below + (above - below) * Math.min(1, (1 - cut) / 0.1);
    long covered =
        IntStream.range(0, 100)
            .filter(
                seed -> {
                  SplittableRandom random = new SplittableRandom(seed);
                  double[] scores = random.doubles(500).toArray();
                  double[] risks =
                      Arrays.stream(scores)
                          .map(s -> random.nextDouble() < (s > cut ? above : below) ? 1 : 0)
                          .toArray();
                  double bound =
                      bound(
                          Sample.of(risks),
                          Order.byScore(scores),
                          UncertaintySet.cvar(0.1),
                          1,
                          0.95);
                  return bound >= truth && bound < truth + 0.35;
                })
            .count();
    assertThat(covered).isGreaterThanOrEqualTo(92);
  }

  /** A graph is resampled on all of its pairs, and with the same draws. */
  @ParameterizedTest
  @CsvSource({"1", "3"})
  void severalColumnsGiveABoundJustUnderThatOfAllTheirPairs(int groupCount) {
    int n = 150;
    SplittableRandom random = new SplittableRandom(groupCount);
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> random.ints(2, 0, 6).asDoubleStream().toArray());
    int[] groups = random.ints(n, 0, groupCount).toArray();
    int[] pairs =
        IntStream.range(0, n * n)
            .filter(k -> groups[k / n] == groups[k % n])
            .filter(k -> rows[k / n][0] <= rows[k % n][0] && rows[k / n][1] >= rows[k % n][1])
            .toArray();
    Order graph =
        Order.ofEdges(
            n,
            IntStream.of(pairs).map(k -> k / n).toArray(),
            IntStream.of(pairs).map(k -> k % n).toArray());
    Order columns = Order.componentwise(rows, new boolean[] {false, true});
    Sample sample =
        Sample.of(
            Arrays.stream(rows)
                .mapToDouble(row -> (row[0] - row[1]) / 5 + random.nextGaussian())
                .toArray());
    UncertaintySet set = UncertaintySet.gamma(3);
    double estimate = Solvers.fastest().worstCase(sample, graph, set).risk();
    double full = bound(sample, graph, set, sample.maxRisk(), 0.95);
    assertThat(
            bound(
                sample,
                groupCount > 1 ? columns.within(groups) : columns,
                set,
                sample.maxRisk(),
                0.95))
        .isBetween(full - (full - estimate) / 4, full + 1e-12);
  }

  @Test
  void aLimitBelowARiskIsRefused() {
    assertThatThrownBy(
            () -> bound(Sample.of(new double[] {2}), Order.none(), UncertaintySet.kl(1), 1, 0.9))
        .hasMessageContaining("highest is 1.0");
  }
}
