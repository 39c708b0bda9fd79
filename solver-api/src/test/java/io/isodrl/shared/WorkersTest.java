package io.isodrl.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void aHelperStopsWhenItsCallerIsInterrupted() {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    Semaphore started = new Semaphore(0);
    Runnable interruptOnceStarted =
        () -> {
          started.acquireUninterruptibly();
          Thread.currentThread().interrupt();
        };
    IntConsumer endless =
        part -> {
          started.release();
          for (long end = System.nanoTime() + 20_000_000_000L; System.nanoTime() < end; ) {
            Workers.checkCaller();
          }
        };
    try {
      assertThatThrownBy(() -> new Workers(pool).run(interruptOnceStarted, 1, endless))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
      pool.shutdown();
    }
  }
}
