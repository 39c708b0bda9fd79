package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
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
  @ValueSource(doubles = {-50, -10, -5, -2, -1, -0.5, 0.25, 0.75})
  void aRareRiskGetsTheShareThatTheRadiusAllows(double k) {
    SplittableRandom random = new SplittableRandom(1);
    List<Solver> solvers = Engines.all();
    for (int trial = 0; trial < 200; trial++) {
      double rare = Math.pow(10, -random.nextDouble(4, 12));
      double speck = Math.pow(10, -random.nextDouble(4, 30));
      double share = random.nextDouble(0.01, k < -10 ? 0.1 : 0.5);
      double radius = rare * f(k, share / rare) + (1 - rare) * f(k, (1 - share) / (1 - rare));
      Sample sample = twoRisks(rare, speck);
      UncertaintySet set = UncertaintySet.ball(Divergence.cressieRead(k), radius);
      for (Solver solver : solvers) {
        assertThat(solver.worstCase(sample, Order.none(), set).risk())
            .as("%s, masses %s and %s", solver.description(), rare, speck)
            .isCloseTo(share, within(1e-10));
      }
    }
  }

  /** There are enough points for the vector kernels. */
  private static Sample twoRisks(double rare, double speck) {
    double[] risks = new double[34];
    double[] masses = new double[34];
    Arrays.fill(masses, (1 - rare - speck) / 32);
    risks[0] = 1;
    masses[0] = rare;
    masses[1] = speck;
    return Sample.of(risks, masses);
  }

  private static double f(double k, double t) {
    return (Math.pow(t, k) - k * t + k - 1) / (k * (k - 1));
  }
}
