package io.isodrl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.isodrl.engine.kernel.InstructionSet;
import io.isodrl.engine.kernel.KernelChoice;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pinning is forced here. It is unsafe only for a crowded host, so any JVM can test its answers.
 */
class PinnedArraysTest {
  private static Solver solver(InstructionSet set, boolean pins) {
    return new EngineSolver("native", "", KernelChoice.of(set, pins), Workers.SERIAL);
  }

  @ParameterizedTest
  @CsvSource({"700, 1", "9001, 1e-4", "9001, 0.03", "140001, 1e-3", "140001, 5"})
  void pinnedArraysAndCopiesGiveTheSameBits(int size, double noise) {
    SplittableRandom random = new SplittableRandom(size);
    double[] scores = random.doubles(size).toArray();
    double[] masses = random.doubles(size, 0.1, 3).toArray();
    for (Order order : List.of(Order.byScore(scores), Order.byIndex().reversed(), Order.none())) {
      double[] risks = new double[size];
      Arrays.setAll(
          risks,
          i ->
              (order instanceof Order.ByScore ? scores[i] : -(double) i / size)
                  + noise * random.nextGaussian());
      for (InstructionSet set : Engines.instructionSets()) {
        compare(set, Sample.of(risks), order, UncertaintySet.kl(0.5));
        compare(
            set,
            Sample.of(risks, masses),
            order,
            UncertaintySet.ball(Divergence.hellinger(), 0.1).cappedAt(2));
      }
    }
  }

  private static void compare(
      InstructionSet set, Sample sample, Order order, UncertaintySet shifts) {
    Projection pinned = solver(set, true).project(sample, order);
    Projection copied = solver(set, false).project(sample, order);
    assertThat(Arrays.mismatch(pinned.values(), copied.values())).isEqualTo(-1);
    WorstCase first = solver(set, true).worstCase(pinned, shifts);
    WorstCase second = solver(set, false).worstCase(copied, shifts);
    assertThat(first.risk()).isEqualTo(second.risk());
    assertThat(Arrays.mismatch(first.weights(), second.weights())).isEqualTo(-1);
  }

  @Test
  void anOutputTooLargeForTheCacheIsStreamedExactly() {
    // In step k the risks fall by 1 a point, around k million.
    int step = 300_007;
    double[] risks = new double[14 * step];
    Arrays.setAll(risks, i -> 1e6 * Math.floorDiv(i, step) + (150_003 - i % step));
    for (InstructionSet set : Engines.instructionSets()) {
      double[] values = solver(set, true).project(Sample.of(risks), Order.byIndex()).values();
      assertThat(
              IntStream.range(0, risks.length)
                  .filter(i -> values[i] != 1e6 * Math.floorDiv(i, step)))
          .isEmpty();
    }
  }
}
