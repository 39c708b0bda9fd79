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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
        PreparedOrder prepared = solver.prepare(Order.byScore(scores));
        Runnable everyRoute =
            () -> {
              ask(workspace.load(risks).projectByScore(scores), out);
              ask(workspace.load(risks, masses).projectByScore(scores), out);
              workspace.load(risks, 1, size).projectByScore(scores, 1, size).worstCaseRisk(SETS[0]);
              ask(workspace.load(risks).project(prepared), out);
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

  @Test
  void aFullWindowAllocatesNothing() {
    for (Solver solver : Engines.all()) {
      Window window = solver.newWindow(3000);
      Runnable turnOver =
          () -> {
            for (int row = 0; row < 3000; row++) {
              double score = random.nextDouble();
              window.add(score + random.nextDouble(), score);
              if (row % 10 == 0) {
                window.worstCaseRisk(SETS[row / 10 % SETS.length]);
              }
            }
          };
      for (int filling = 0; filling < 10; filling++) {
        turnOver.run();
      }
      assertThat(leastBytes(turnOver)).as(solver.description()).isZero();
    }
  }
}
