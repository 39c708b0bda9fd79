package io.isodrl.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.isodrl.solver.Order;
import io.isodrl.solver.PreparedOrder;
import io.isodrl.solver.Solver;
import io.isodrl.solver.Solvers;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.Window;
import io.isodrl.solver.Workspace;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllocationTest {
  private static final List<UncertaintySet> SETS =
      List.of(UncertaintySet.kl(0.3).cappedAt(20), UncertaintySet.gamma(2));

  private final SplittableRandom random = new SplittableRandom(1);
  private final Solver solver = Solvers.fastest();

  /** The compiler can allocate on this thread when it swaps code, so the best round counts. */
  private static long bytesOnceWarm(int steps, IntConsumer step) {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 6; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int k = 0; k < steps; k++) {
        step.accept(round * steps + k);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  /** A window by time has no useful limit on its rows, and must not reserve room for one. */
  @ParameterizedTest
  @CsvSource({"3000, 1", "2147483647, 1", "3000, 500"})
  void aWindowAllocatesNothingThoughItsScoresDrift(int capacity, int batch) {
    Window window = solver.newWindow(capacity);
    IntConsumer step =
        time -> {
          for (int k = 0; k < batch; k++) {
            window.add(random.nextDouble(), time * batch / 500.0 + random.nextDouble());
          }
          window.removeOldest(Math.max(0, window.size() - 3000));
          window.worstCaseRisk(SETS.get(time % 2));
        };
    assertThat(bytesOnceWarm(20 + 7000 / batch, step)).isZero();
  }

  @Test
  void norDoesAWorkspaceThatTakesPreparedOrdersInTurn() {
    double[] risks = random.doubles(3000).toArray();
    List<PreparedOrder> orders =
        List.of(
                Order.byScore(random.doubles(3000).toArray()),
                Order.byScore(risks),
                Order.byIndex(),
                Order.none())
            .stream()
            .map(solver::prepare)
            .toList();
    Workspace workspace = solver.newWorkspace();
    double[] weights = new double[risks.length];
    IntConsumer step =
        k -> {
          workspace.load(risks).project(orders.get(k % 4)).worstCaseRisk(SETS.get(k / 4 % 2));
          workspace.weights(weights);
        };
    assertThat(bytesOnceWarm(100, step)).isZero();
  }
}
