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
import io.isodrl.solver.WorstCase;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
    for (int n : new int[] {67, 33_003}) {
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

  /** The last step may be taken without a pass, so here that pass is made, by the textbook's f. */
  @ParameterizedTest
  @CsvSource({"1, 0.5", "1, 0.01", "1, 4", "0, 0.001", "0.5, 0.002", "2, 0.01", "3, 0.001"})
  void theWeightsMeetTheirConstraintsToRounding(double k, double radius) {
    SplittableRandom random = new SplittableRandom(2);
    double[] risks =
        DoubleStream.generate(() -> Math.max(0, Math.exp(random.nextGaussian()) - 2))
            .limit(530_001)
            .toArray();
    UncertaintySet set = UncertaintySet.ball(Divergence.cressieRead(k), radius);
    for (Solver solver : Engines.all()) {
      WorstCase worst = solver.worstCase(Sample.of(risks), Order.none(), set);
      double[] w = worst.weights();
      assertThat(mean(w.length, i -> w[i])).isCloseTo(1, within(2e-13));
      assertThat(mean(w.length, i -> f(k, w[i]))).isCloseTo(radius, within(4e-12 * radius));
      assertThat(mean(w.length, i -> w[i] * risks[i]))
          .isCloseTo(worst.risk(), within(1e-12 * worst.risk()));
    }
  }

  private static double mean(int n, IntToDoubleFunction term) {
    return IntStream.range(0, n).mapToDouble(term).sum() / n;
  }

  private static double f(double k, double t) {
    if (k == 0 || k == 1) {
      return k == 0 ? t - 1 - Math.log(t) : t * Math.log(t) - t + 1;
    }
    return (Math.pow(t, k) - k * t + k - 1) / (k * (k - 1));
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
