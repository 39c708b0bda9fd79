package io.isodrl.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TinyRadiusTest {
  /** At a small radius the excess is the root of twice the radius times the variance. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void theLinearProgramConverges(int seed) {
    Sample sample = Sample.of(new SplittableRandom(seed).doubles(40).toArray());
    double variance =
        Arrays.stream(sample.risks())
            .map(risk -> Math.pow(risk - sample.meanRisk(), 2))
            .average()
            .orElseThrow();
    assertThat(
            Solvers.named("ortools-lp")
                .worstCase(sample, Order.none(), UncertaintySet.kl(1e-8))
                .excessRisk())
        .isCloseTo(Math.sqrt(2e-8 * variance), within(1e-6));
  }
}
