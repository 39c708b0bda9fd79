package io.isodrl.threads;

import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the parts of a job on the calling thread and, if there is one, on an executor.
 *
 * <p>How a job is cut into parts depends on its size alone, and each part has its own output, so
 * the number of threads never changes a bit of the result.
 */
public final class Workers {
  /** Points handled between checks for an interrupt: under a millisecond. */
  public static final int SLICE = 1 << 17;

  public static final Workers SERIAL = new Workers(null);

  private final @Nullable HelperQueue helpers;

  public Workers(@Nullable Executor executor) {
    int spareCores = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    helpers = executor == null ? null : new HelperQueue(executor, spareCores);
  }

  /**
   * Ends the work if this thread has been interrupted, and leaves its flag set. So too if it helps
   * a caller that has been interrupted, or whose work has failed. It is cheap enough for an inner
   * loop.
   */
  public static void checkInterrupt() {
    SharedWork.check();
  }

  /** Returns the number of slices that cover {@code size} points. */
  public static int slices(int size) {
    return (size - 1) / SLICE + 1;
  }

  /** Returns the end of the slice that starts at {@code from}. */
  public static int sliceEnd(int from, int end) {
    return from + Math.min(SLICE, end - from);
  }

  /** Returns where a part starts when {@code size} items are cut into {@code parts}. */
  public static int partStart(int part, int parts, int size) {
    return (int) ((long) size * part / parts);
  }

  /** Calls {@code task} once for each part, and returns when no call is still running. */
  public void run(int parts, IntConsumer task) {
    run(null, parts, task);
  }

  /**
   * As {@link #run(int, IntConsumer)}, where the caller first does some work of its own while the
   * helpers start.
   */
  public void run(@Nullable Runnable own, int parts, IntConsumer task) {
    int spare = own == null ? parts - 1 : parts;
    if (helpers == null || spare <= 0) {
      if (own != null) {
        own.run();
      }
      for (int part = 0; part < parts; part++) {
        checkInterrupt();
        task.accept(part);
      }
      return;
    }
    Job job = new Job(parts, task);
    job.work.attempt(
        () -> {
          for (int helper = Math.min(spare, helpers.limit()); helper > 0; helper--) {
            helpers.request(job);
          }
          if (own != null) {
            own.run();
          }
        });
    job.run();
    helpers.withdraw(job);
    job.await();
  }

  @Nullable HelperQueue helpers() {
    return helpers;
  }

  /** Returns how many threads may work beside the caller. */
  public int maxHelpers() {
    return helpers == null ? 0 : helpers.limit();
  }

  /** Parts that threads claim one at a time. A helper that starts late finds none left. */
  private static final class Job implements Runnable {
    final SharedWork work = new SharedWork();
    private final int parts;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore finished = new Semaphore(0);

    Job(int parts, IntConsumer task) {
      this.parts = parts;
      this.task = task;
    }

    @Override
    public void run() {
      for (int part = next.getAndIncrement(); part < parts; part = next.getAndIncrement()) {
        int claimed = part;
        work.attempt(() -> task.accept(claimed));
        finished.release();
      }
    }

    void await() {
      try {
        finished.acquire(parts);
      } catch (InterruptedException e) {
        work.cancel();
        finished.acquireUninterruptibly(parts);
        Thread.currentThread().interrupt();
      }
      work.rethrow();
    }
  }
}
