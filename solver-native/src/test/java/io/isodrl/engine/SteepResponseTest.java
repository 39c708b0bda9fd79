package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Below power 1 the response has an asymptote, and a rare risk's weight lies within an ulp of it.
 */
class SteepResponseTest {
  /**
   * With two risks, the share moved to the higher one fixes both weights and so the radius. A speck
   * of mass among the lower risks changes nothing, but lets trial weights grow enormous.
   */
  @ParameterizedTest
  @ValueSource(doubles = {-10, -5, -2, -1, -0.5, 0.25, 0.75})
  void aRareRiskGetsTheShareThatTheRadiusAllows(double k) {
    SplittableRandom random = new SplittableRandom(1);
    List<Solver> solvers = Engines.all();
    for (int trial = 0; trial < 200; trial++) {
      double rare = Math.pow(10, -random.nextDouble(4, 12));
      double speck = Math.pow(10, -random.nextDouble(12, 30));
      double share = random.nextDouble(0.01, 0.5);
      double radius = rare * f(k, share / rare) + (1 - rare) * f(k, (1 - share) / (1 - rare));
      Sample sample = Sample.of(new double[] {1, 0, 0}, new double[] {rare, speck, 1 - rare});
      UncertaintySet set = UncertaintySet.ball(Divergence.cressieRead(k), radius);
      for (Solver solver : solvers) {
        assertThat(solver.worstCase(sample, Order.none(), set).risk())
            .as("%s, masses %s and %s", solver.description(), rare, speck)
            .isCloseTo(share, within(1e-10));
      }
    }
  }

  private static double f(double k, double t) {
    return (Math.pow(t, k) - k * t + k - 1) / (k * (k - 1));
  }
}
