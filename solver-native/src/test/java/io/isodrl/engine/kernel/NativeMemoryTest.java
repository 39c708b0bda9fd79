package io.isodrl.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.isodrl.engine.Engines;
import io.isodrl.lanes.LowerEnvelope;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solvers;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class NativeMemoryTest {
  private final SplittableRandom random = new SplittableRandom(3);

  @BeforeEach
  void skipWithoutKernels() {
    assumeTrue(!Engines.instructionSets().isEmpty());
  }

  private double[][] rows(int size) {
    return Stream.generate(() -> random.doubles(4).toArray()).limit(size).toArray(double[][]::new);
  }

  @Test
  void anInterruptedFitFreesItsTree() {
    Order order = Order.componentwise(rows(200_000));
    Sample sample = Sample.of(random.doubles(200_000).toArray());
    FutureTask<Object> fit = new FutureTask<>(() -> Solvers.named("native").project(sample, order));
    Thread worker = new Thread(fit);
    worker.start();
    while (NativeTree.openCount() == 0 && !fit.isDone()) {
      Thread.onSpinWait();
    }
    worker.interrupt();
    assertThatThrownBy(fit::get).hasCauseInstanceOf(CancellationException.class);
    assertThat(NativeTree.openCount()).isZero();
  }

  @Test
  void aTreeBeyondTheLimitIsLeftToJavaAndAClosedOneRefusesCalls() {
    Kernels kernels = KernelChoice.preferred();
    assertThat(kernels.openTree(100_000_000, 50_000_000, 5, 0)).isNull();
    NativeTree tree = kernels.openTree(10, 5, 3, 0);
    tree.close();
    tree.close();
    assertThat(NativeTree.openCount()).isZero();
    assertThatThrownBy(() -> tree.findAbove(0, 1)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void predictionsKeepWithinTheirMemoryAndGetItBackFromTheDead() throws InterruptedException {
    double[][] rows = rows(2000);
    LowerEnvelope envelope =
        new LowerEnvelope(rows, new double[] {1, -1, 1, 1}, IntStream.range(0, 2000).toArray());
    Kernels kernels = KernelChoice.preferred();
    awaitRoom();
    searchBesideAHog(kernels, envelope);
    awaitRoom();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> kernels.levelSearch(envelope))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(EnvelopeSlots.bytesInUse()).isZero();
    ToIntFunction<double[]> search = kernels.levelSearch(envelope);
    assertThat(search).isInstanceOf(NativeEnvelope.class);
    assertThat(
            Arrays.stream(rows(300)).filter(row -> search.applyAsInt(row) != envelope.levelAt(row)))
        .isEmpty();
  }

  private static void searchBesideAHog(Kernels kernels, LowerEnvelope envelope) {
    Object hog = new Object();
    try {
      assertThat(EnvelopeSlots.take(hog, EnvelopeSlots.MAX_BYTES)).isNotNegative();
      assertThat(kernels.levelSearch(envelope)).isNotInstanceOf(NativeEnvelope.class);
    } finally {
      Reference.reachabilityFence(hog);
    }
  }

  /** Collects until every slot is free, which is when the whole limit can be had. */
  private static void awaitRoom() throws InterruptedException {
    int slot = -1;
    for (int tries = 0; slot < 0 && tries < 200; tries++) {
      System.gc();
      Thread.sleep(10);
      slot = EnvelopeSlots.take(NativeMemoryTest.class, EnvelopeSlots.MAX_BYTES);
    }
    assertThat(slot).isNotNegative();
    EnvelopeSlots.free(slot);
  }
}
