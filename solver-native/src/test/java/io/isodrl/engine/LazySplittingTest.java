package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.contract.Problem;
import io.isodrl.contract.Problems;
import io.isodrl.solver.Diagnostics;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LazySplittingTest {
  /** The step falls inside a level, between two, at the top, and nowhere. */
  private static final List<UncertaintySet> SETS =
      List.of(
          UncertaintySet.gamma(2),
          UncertaintySet.gamma(3),
          UncertaintySet.cvar(0.05),
          UncertaintySet.cvar(0.5),
          UncertaintySet.cvar(0.999),
          UncertaintySet.bounds(0.3, Double.POSITIVE_INFINITY),
          UncertaintySet.bounds(1, 2),
          UncertaintySet.gamma(1));

  private final Solver solver = Solvers.fastest();

  private record Case(Sample sample, Order order) {}

  /** No columns stand for a random graph, and one for a tree. */
  private static Case large(int columns, int n) {
    SplittableRandom random = new SplittableRandom(columns);
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> random.doubles(Math.max(1, columns)).toArray());
    Arrays.sort(rows, Arrays::compare);
    int[] from =
        IntStream.range(0, (columns == 0 ? 3 : 1) * (n - 1)).map(e -> e % (n - 1)).toArray();
    int[] to = Arrays.stream(from).map(i -> Math.min(n - 1, i + random.nextInt(1, 300))).toArray();
    return new Case(
        Sample.of(
            Arrays.stream(rows).mapToDouble(row -> row[0] + random.nextGaussian()).toArray(),
            random.ints(n, 0, 9).asDoubleStream().toArray()),
        columns > 1 ? Order.componentwise(rows) : Order.ofEdges(n, from, to));
  }

  private static double[] figures(WorstCase worst) {
    return new double[] {
      worst.risk(),
      worst.meanRisk(),
      worst.excessRisk(),
      worst.dualityGap(),
      worst.maxWeight(),
      worst.massMultiplier(),
      worst.radiusMultiplier(),
      1 / worst.effectiveSampleSize()
    };
  }

  private void assertAsFromTheWholeProjection(Sample sample, Order order) {
    Projection whole = solver.project(sample, order);
    for (UncertaintySet set : SETS) {
      WorstCase expected = solver.worstCase(whole, set);
      WorstCase lazy = solver.worstCase(sample, order, set);
      assertThat(figures(lazy)).as("%s", set).containsExactly(figures(expected), within(1e-9));
      assertThat(lazy.weights()).as("%s", set).containsExactly(expected.weights(), within(1e-9));
    }
  }

  @Provide
  Arbitrary<Problem> problems() {
    return Problems.upTo(40);
  }

  @Property(seed = "1", tries = 600)
  void weightsGapAndMultipliersAreThoseOfTheWholeProjection(@ForAll("problems") Problem problem) {
    assertAsFromTheWholeProjection(problem.sample(), problem.order());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5})
  void soTheyAreOnLargeOrders(int columns) {
    Case problem = large(columns, 5000);
    assertAsFromTheWholeProjection(problem.sample, problem.order);
    assertThat(
            Diagnostics.tolerableGamma(
                solver, solver.projectLazily(problem.sample, problem.order), 0.2))
        .isCloseTo(
            Diagnostics.tolerableGamma(solver, solver.project(problem.sample, problem.order), 0.2),
            within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 4})
  void neitherThreadsNorEarlierQuestionsChangeABit(int columns) {
    Case problem = large(columns, 50_000);
    Projection inTurn = solver.projectLazily(problem.sample, problem.order);
    List<WorstCase> expected =
        SETS.subList(0, 5).stream().map(set -> solver.worstCase(inTurn, set)).toList();
    Projection shared =
        solver.withExecutor(ForkJoinPool.commonPool()).projectLazily(problem.sample, problem.order);
    List.of(4, 2).parallelStream().forEach(k -> solver.worstCase(shared, SETS.get(k)));
    assertThat(
            Arrays.mismatch(
                shared.values(), solver.project(problem.sample, problem.order).values()))
        .isEqualTo(-1);
    for (int k = expected.size() - 1; k >= 0; k--) {
      WorstCase worst = solver.worstCase(shared, SETS.get(k));
      assertThat(worst.risk()).isEqualTo(expected.get(k).risk());
      assertThat(Arrays.mismatch(worst.weights(), expected.get(k).weights())).isEqualTo(-1);
    }
  }

  @Test
  void aProjectionThatWasInterruptedCanBeAskedAgain() throws InterruptedException {
    Case problem = large(3, 40_000);
    UncertaintySet set = SETS.get(0);
    double expected = solver.worstCase(problem.sample, problem.order, set).risk();
    Projection lazy = solver.projectLazily(problem.sample, problem.order);
    Thread.currentThread().interrupt();
    assertThatThrownBy(lazy::values).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    Thread worker = new Thread(lazy::values);
    worker.setUncaughtExceptionHandler((thread, cancelled) -> {});
    worker.start();
    worker.join(20);
    worker.interrupt();
    worker.join();
    assertThat(solver.worstCase(lazy, set).risk()).isEqualTo(expected);
    assertThat(
            Arrays.mismatch(lazy.values(), solver.project(problem.sample, problem.order).values()))
        .isEqualTo(-1);
  }
}
