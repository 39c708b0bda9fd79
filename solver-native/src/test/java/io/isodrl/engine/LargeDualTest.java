package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.contract.Problems;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Verifier;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Duals over enough points to use the vector kernels and the histogram start. */
class LargeDualTest {
  static List<Divergence> divergences() {
    return Problems.divergences();
  }

  @ParameterizedTest
  @MethodSource("divergences")
  void everyKernelGivesACertifiedWorstCase(Divergence divergence) {
    SplittableRandom random = new SplittableRandom(1);
    for (int n : new int[] {67, 17_003}) {
      double[] risks =
          DoubleStream.generate(() -> Math.rint(50 * Math.pow(random.nextGaussian(), 2)))
              .limit(n)
              .toArray();
      for (Sample sample :
          List.of(
              Sample.of(risks),
              Sample.of(risks, random.ints(n, 0, 5).asDoubleStream().toArray()))) {
        Projection projection =
            Projection.of(
                sample, Order.none(), Solvers.named("java").project(sample, Order.none()).values());
        for (UncertaintySet set :
            List.of(
                UncertaintySet.ball(divergence, 0.4),
                UncertaintySet.ball(divergence, 0.3).cappedAt(4))) {
          for (Solver solver : Engines.all()) {
            assertThat(
                    Verifier.check(
                        projection, set, solver.worstCase(sample, Order.none(), set), 1e-10))
                .as("%s, %s", solver.description(), set)
                .isEmpty();
          }
        }
      }
    }
  }

  /** With two values the worst case is the binomial tilt, whose divergence has a formula. */
  @Test
  void aMillionCoinFlipsGiveTheBinomialTilt() {
    Sample sample =
        Sample.of(IntStream.range(0, 1_000_000).mapToDouble(i -> i % 10 == 0 ? 1 : 0).toArray());
    double radius = 0.6 * Math.log(0.6 / 0.1) + 0.4 * Math.log(0.4 / 0.9);
    for (Solver solver : Engines.all()) {
      assertThat(solver.worstCase(sample, Order.none(), UncertaintySet.kl(radius)).risk())
          .isCloseTo(0.6, within(1e-11));
    }
  }
}
