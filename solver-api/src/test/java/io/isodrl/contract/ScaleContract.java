package io.isodrl.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Verification;
import io.isodrl.solver.Verifier;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Problems of thousands of points. A fast backend takes other routes on those than on the two dozen
 * of {@link SolverContract}: between them, these reach each of the engine's kernels.
 *
 * @since 0.4.0
 */
public interface ScaleContract extends SolverUnderTest {
  @Test
  default void noisyRisksAreFittedAlongTheirScores() {
    SplittableRandom random = new SplittableRandom(1);
    for (int size : new int[] {301, 4099, 40_003}) {
      double[] scores = random.doubles(size).map(Math::log).toArray();
      double[] risks = Arrays.stream(scores).map(x -> x + 4 * random.nextDouble()).toArray();
      assertOptimal(Sample.of(risks), Order.byScore(scores));
      assertOptimal(Sample.of(risks, random.doubles(size).toArray()), Order.byScore(scores));
    }
  }

  @Test
  default void risksThatNearlyFollowTheOrderKeepThousandsOfLevels() {
    SplittableRandom random = new SplittableRandom(2);
    int size = 20_011;
    double[] masses = random.doubles(size, 0.5, 2).toArray();
    for (double noise : new double[] {1.5, 30}) {
      double[] risks =
          IntStream.range(0, size).mapToDouble(i -> i + noise * random.nextDouble()).toArray();
      assertOptimal(Sample.of(risks), Order.byIndex());
      assertOptimal(Sample.of(risks, masses), Order.byIndex());
      double[] scores = random.doubles(size, 0, size).toArray();
      Arrays.setAll(risks, i -> noise * random.nextDouble() - scores[i]);
      assertOptimal(Sample.of(risks), Order.byScore(scores).reversed());
    }
  }

  @Test
  default void withNoOrderEveryPointIsALevel() {
    assertOptimal(Sample.of(new SplittableRandom(3).doubles(30_001).toArray()), Order.none());
  }

  /** The risks alternate around the heights of two steps. */
  @Test
  default void millionsOfValuesComeBackInOrder() {
    int size = 4_200_000;
    double[] risks = new double[size];
    Arrays.setAll(risks, i -> (i < 4200 ? 0 : 4) + (i % 2 == 0 ? 1 : -1));
    double[] values = solver().project(Sample.of(risks), Order.byIndex()).values();
    assertThat(
            IntStream.range(0, size)
                .filter(i -> Math.abs(values[i] - (i < 4200 ? 0 : 4)) > tolerance())
                .limit(3))
        .isEmpty();
  }

  @Test
  default void severalColumnsAreFittedAndPredicted() {
    SplittableRandom random = new SplittableRandom(4);
    // The engine's search compares 32 columns at once, and goes on if a further one disagrees.
    for (int columns : new int[] {3, 5, 40}) {
      double[][] rows = rows(random, 3001, columns);
      double[] risks =
          Arrays.stream(rows)
              .mapToDouble(row -> row[0] + row[1] + 3 * random.nextDouble())
              .toArray();
      Order order = Order.componentwise(rows);
      Projection fit = assertOptimal(Sample.of(risks), order);
      Projection scanning = Projection.of(fit.sample(), order, fit.values());
      for (double[] point : rows(random, 100, columns)) {
        assertThat(fit.predict(point)).isCloseTo(scanning.predict(point), within(tolerance()));
      }
    }
  }

  /** The columns share a part, so that many pairs of rows are ordered. */
  private static double[][] rows(SplittableRandom random, int size, int columns) {
    return Stream.generate(random::nextDouble)
        .limit(size)
        .map(shared -> random.doubles(columns, shared, shared + 0.5).toArray())
        .toArray(double[][]::new);
  }

  private Projection assertOptimal(Sample sample, Order order) {
    Projection fit = solver().project(sample, order);
    for (UncertaintySet set :
        List.of(
            UncertaintySet.kl(0.2).cappedAt(3),
            UncertaintySet.ball(Divergence.hellinger(), 0.05),
            UncertaintySet.gamma(2))) {
      Verification check =
          Verifier.examine(fit, set, solver().worstCase(sample, order, set), tolerance());
      assertThat(check).as("%s on %s", set, sample).hasToString("passed in full");
    }
    return fit;
  }
}
