package io.isodrl.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
  private static final Executor NEW_THREADS = task -> new Thread(task).start();

  private final Semaphore started = new Semaphore(0);
  private final AtomicBoolean helperHasStopped = new AtomicBoolean();

  private void workUntilStopped() {
    started.release();
    try {
      while (true) {
        Workers.checkInterrupt();
      }
    } finally {
      helperHasStopped.set(true);
    }
  }

  private void interruptOnceStarted() {
    started.acquireUninterruptibly();
    Thread.currentThread().interrupt();
  }

  @Test
  void aHelperStopsWhenItsCallerIsInterrupted() {
    Workers workers = new Workers(NEW_THREADS);
    Backlog backlog = new Backlog(workers);
    for (Runnable work :
        List.<Runnable>of(
            () -> workers.run(this::interruptOnceStarted, 1, part -> workUntilStopped()),
            () ->
                backlog.run(
                    () -> {
                      backlog.add(this::workUntilStopped);
                      interruptOnceStarted();
                    }))) {
      assertThatThrownBy(work::run).isInstanceOf(CancellationException.class);
      assertThat(helperHasStopped.getAndSet(false)).isTrue();
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aFailureStopsTheOthersAndIsWhatTheCallerSees() {
    Backlog backlog = new Backlog(new Workers(NEW_THREADS));
    Runnable failing =
        () -> {
          backlog.add(this::workUntilStopped);
          started.acquireUninterruptibly();
          throw new ArithmeticException();
        };
    assertThatThrownBy(() -> backlog.run(failing)).isInstanceOf(ArithmeticException.class);
    assertThat(helperHasStopped).isTrue();
  }

  @Test
  void aBusyExecutorHoldsOneTaskForEachHelperWhichServesALaterJob() {
    BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
    Workers workers = new Workers(queue::add);
    AtomicInteger done = new AtomicInteger();
    for (int job = 0; job < 100; job++) {
      workers.run(3, part -> workers.run(1000, inner -> done.incrementAndGet()));
      Backlog backlog = new Backlog(workers);
      backlog.run(() -> backlog.add(done::incrementAndGet));
    }
    assertThat(done).hasValue(100 * 3001);
    assertThat(queue).hasSize(workers.maxHelpers());
    Runnable waitForHelp =
        () -> {
          NEW_THREADS.execute(queue.remove());
          started.acquireUninterruptibly();
        };
    workers.run(waitForHelp, 1, part -> started.release());
  }

  @Test
  void helpComesAgainAfterAnExecutorHasDroppedTasksOrRunThemInPlace() {
    AtomicInteger offers = new AtomicInteger();
    Workers dropping = new Workers(task -> offers.incrementAndGet());
    while (offers.get() <= dropping.maxHelpers()) {
      dropping.run(1000, part -> {});
      System.gc();
    }
    Workers inPlace = new Workers(Runnable::run);
    AtomicInteger done = new AtomicInteger();
    inPlace.run(() -> assertThat(done).hasValue(0), 5, part -> done.incrementAndGet());
    assertThat(done).hasValue(5);
  }

  @Test
  void anErrorOfAHelperReachesTheCaller() {
    Workers workers = new Workers(NEW_THREADS);
    assertThatThrownBy(
            () ->
                workers.run(
                    () -> {},
                    1,
                    part -> {
                      throw new StackOverflowError();
                    }))
        .isInstanceOf(StackOverflowError.class);
  }
}
