package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Workspace;
import io.isodrl.solver.WorstCase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

/** What a host application relies on: threads and interrupts. */
class EmbeddingTest {
  private static final UncertaintySet SET = UncertaintySet.kl(0.5).cappedAt(100);

  private static double[] uniform(int size, long seed) {
    return new SplittableRandom(seed).doubles(size).toArray();
  }

  private static double[] noisy(double[] scores, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Arrays.stream(scores).map(score -> score + random.nextExponential()).toArray();
  }

  @Test
  void anyNumberOfThreadsGivesTheSameBits() {
    double[] scores = uniform(4_300_000, 1);
    Sample sample = Sample.of(noisy(scores, 2));
    Executor refusing =
        task -> {
          throw new RejectedExecutionException();
        };
    ExecutorService pool = Executors.newFixedThreadPool(3);
    for (Solver solver : List.of(Solvers.fastest(), Solvers.named("java"))) {
      for (Order order : List.of(Order.byScore(scores), Order.byIndex(), Order.none())) {
        WorstCase serial = solver.worstCase(sample, order, SET);
        assertThat(serial.risk())
            .isCloseTo(
                solver.worstCase(solver.prepare(order).project(sample), SET).risk(), within(1e-11));
        for (Executor executor : List.of(pool, refusing)) {
          WorstCase parallel = solver.withExecutor(executor).worstCase(sample, order, SET);
          assertThat(parallel.risk()).isEqualTo(serial.risk());
          assertThat(parallel.massMultiplier()).isEqualTo(serial.massMultiplier());
        }
      }
    }
    pool.shutdown();
  }

  @Test
  void sixteenThreadsSharingOneSolverGetTheSerialAnswers() throws Exception {
    Solver solver = Solvers.fastest();
    double[] scores = uniform(5000, 3);
    PreparedOrder columns =
        solver.prepare(
            Order.componentwise(
                Arrays.stream(scores)
                    .limit(500)
                    .mapToObj(s -> new double[] {s, s * 37 % 1, s * 91 % 1})
                    .toArray(double[][]::new)));
    Projection shared = solver.project(Sample.of(noisy(scores, 4)), Order.byScore(scores));
    List<Callable<List<Double>>> jobs = new ArrayList<>();
    for (long seed : new SplittableRandom(5).longs(200).toArray()) {
      double[] risks = noisy(scores, seed);
      jobs.add(
          () ->
              List.of(
                  solver.worstCase(Sample.of(risks), Order.byScore(scores), SET).risk(),
                  solver
                      .worstCase(columns.project(Sample.of(Arrays.copyOf(risks, 500))), SET)
                      .risk(),
                  solver.worstCase(shared, UncertaintySet.kl(risks[0])).weights()[7]));
    }
    ExecutorService pool = Executors.newFixedThreadPool(16);
    List<Future<List<Double>>> answers = pool.invokeAll(jobs);
    pool.shutdown();
    for (int k = 0; k < jobs.size(); k++) {
      assertThat(answers.get(k).get()).isEqualTo(jobs.get(k).call());
    }
  }

  @Test
  void anInterruptEndsEveryKindOfSolveAndAWorkspaceSurvivesIt() {
    double[] scores = uniform(3000, 6);
    double[] risks = noisy(scores, 7);
    Workspace workspace = Solvers.fastest().newWorkspace();
    for (Order order :
        List.of(
            Order.none(),
            Order.byIndex(),
            Order.byScore(scores),
            Order.componentwise(
                Arrays.stream(scores)
                    .mapToObj(s -> new double[] {s, s * 37 % 1})
                    .toArray(double[][]::new)),
            Order.ofEdges(3000, new int[] {0}, new int[] {1}))) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> workspace.load(risks).project(order).worstCaseRisk(SET))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(workspace.load(risks).project(order).worstCaseRisk(SET))
          .isEqualTo(Solvers.fastest().worstCase(Sample.of(risks), order, SET).risk());
    }
  }
}
