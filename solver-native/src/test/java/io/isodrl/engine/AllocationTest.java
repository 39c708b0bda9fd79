package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Window;
import io.isodrl.solver.Workspace;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The calls that promise to allocate nothing, by the JVM's exact count of a thread's bytes. */
class AllocationTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final UncertaintySet[] SETS = {
    UncertaintySet.kl(0.1),
    UncertaintySet.kl(0.3).cappedAt(2),
    UncertaintySet.ball(Divergence.chiSquared(), 0.2),
    UncertaintySet.ball(Divergence.totalVariation(), 0.1),
    UncertaintySet.gamma(2)
  };

  private final SplittableRandom random = new SplittableRandom(1);

  /** A first run grows the buffers. The JVM may charge some later one for a class or a constant. */
  private static long leastBytes(Runnable call) {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 6; run++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      call.run();
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  @Test
  void theCountSeesAPlainSolve() {
    Solver solver = Solvers.fastest();
    Sample sample = Sample.of(new double[] {1, 2});
    assertThat(leastBytes(() -> solver.worstCase(sample, Order.none(), SETS[0]))).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 1000, 40_000})
  void aWorkspaceThatHasGrownAllocatesNothing(int size) {
    double[] scores = random.doubles(size).toArray();
    double[] masses = random.doubles(size).toArray();
    double[] out = new double[size];
    for (double noise : new double[] {1, 1e-4}) {
      double[] risks = Arrays.stream(scores).map(x -> x + noise * random.nextDouble()).toArray();
      for (Solver solver : Engines.all()) {
        Workspace workspace = solver.newWorkspace();
        PreparedOrder[] prepared =
            Stream.of(Order.byScore(scores), Order.byScore(risks), Order.byIndex(), Order.none())
                .map(solver::prepare)
                .toArray(PreparedOrder[]::new);
        Runnable everyRoute =
            () -> {
              ask(workspace.load(risks).projectByScore(scores), out);
              ask(workspace.load(risks, masses).projectByScore(scores), out);
              workspace.load(risks, 1, size).projectByScore(scores, 1, size).worstCaseRisk(SETS[0]);
              for (PreparedOrder order : prepared) {
                ask(workspace.load(risks).project(order), out);
              }
              ask(workspace.load(risks).project(Order.byIndex()), out);
              ask(workspace.load(risks).project(Order.none()), out);
            };
        assertThat(leastBytes(everyRoute)).as(solver.description()).isZero();
      }
    }
  }

  private static void ask(Workspace workspace, double[] out) {
    for (UncertaintySet set : SETS) {
      workspace.worstCaseRisk(set);
    }
    workspace.values(out);
    workspace.weights(out);
  }

  /** A window by time has no useful limit on its rows, and must not reserve room for one. */
  @ParameterizedTest
  @CsvSource({"3000, 1", "2147483647, 1", "3000, 500"})
  void norDoesAWindowThoughItsScoresDrift(int capacity, int batch) {
    Window window = Solvers.fastest().newWindow(capacity);
    int[] rows = new int[1];
    Runnable steps =
        () -> {
          for (int step = 0; step < 20 + 7000 / batch; step++) {
            for (int k = 0; k < batch; k++) {
              window.add(random.nextDouble(), rows[0]++ / 500.0 + random.nextDouble());
            }
            window.removeOldest(Math.max(0, window.size() - 3000));
            window.worstCaseRisk(SETS[step % SETS.length]);
          }
        };
    assertThat(leastBytes(steps)).isZero();
  }
}
