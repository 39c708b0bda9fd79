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

  @Test
  void aLimitBelowARiskIsRefused() {
    assertThatThrownBy(
            () -> bound(Sample.of(new double[] {2}), Order.none(), UncertaintySet.kl(1), 1, 0.9))
        .hasMessageContaining("highest is 1.0");
  }
}
