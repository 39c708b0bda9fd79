package io.isodrl.shared;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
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

  /** The job of which a thread is running a part. */
  private static final ThreadLocal<@Nullable Job> CURRENT = new ThreadLocal<>();

  private final @Nullable Executor executor;

  public Workers(@Nullable Executor executor) {
    this.executor = executor;
  }

  /**
   * Ends the work if this thread has been interrupted, and leaves its flag set. It is cheap enough
   * for an inner loop.
   */
  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  /**
   * As {@link #checkInterrupt}, and also if this thread runs a part of a job whose caller has been
   * interrupted, or that has failed.
   */
  public static void checkCaller() {
    checkInterrupt();
    for (Job job = CURRENT.get(); job != null; job = job.outer) {
      if (job.caller.isInterrupted() || job.failure.get() != null) {
        throw interrupted();
      }
    }
  }

  private static CancellationException interrupted() {
    return new CancellationException("the calculation was interrupted");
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
    if (executor == null || spare <= 0) {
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
    int helpers = Math.min(spare, maxHelpers());
    for (int helper = 0; helper < helpers && job.offerTo(executor); helper++) {}
    try {
      if (own != null) {
        own.run();
      }
    } catch (RuntimeException | Error e) {
      job.failure.set(e);
    }
    job.run();
    job.await();
  }

  public @Nullable Executor executor() {
    return executor;
  }

  /** Returns how many threads may work beside the caller. */
  public int maxHelpers() {
    return executor == null ? 0 : Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
  }

  /** Throws a helper's failure, if there is one, on this thread. */
  public static void rethrow(@Nullable Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Parts that threads claim one at a time. A helper that starts late finds none left. */
  private static final class Job implements Runnable {
    private final int parts;
    private final IntConsumer task;
    private final Thread caller = Thread.currentThread();
    private final @Nullable Job outer = CURRENT.get();
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore finished = new Semaphore(0);
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Job(int parts, IntConsumer task) {
      this.parts = parts;
      this.task = task;
    }

    boolean offerTo(Executor executor) {
      try {
        executor.execute(this);
        return true;
      } catch (RejectedExecutionException full) {
        return false;
      }
    }

    @Override
    public void run() {
      for (int part = next.getAndIncrement(); part < parts; part = next.getAndIncrement()) {
        Job before = CURRENT.get();
        CURRENT.set(this);
        try {
          if (failure.get() == null) {
            checkCaller();
            task.accept(part);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          CURRENT.set(before);
          finished.release();
        }
      }
    }

    /**
     * Waiting clears the caller's flag, so an interrupt is passed on to the helpers as a failure.
     */
    void await() {
      try {
        finished.acquire(parts);
      } catch (InterruptedException e) {
        failure.compareAndSet(null, interrupted());
        finished.acquireUninterruptibly(parts);
        Thread.currentThread().interrupt();
      }
      rethrow(failure.get());
    }
  }
}
