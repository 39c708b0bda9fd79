package io.isodrl.engine.data;

import io.isodrl.shared.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Tasks that may add more tasks, run by the calling thread and by helpers from an executor. A
 * helper leaves when it finds nothing to do, so none ever waits, and one that never starts costs
 * nothing.
 */
public final class Backlog {
  private final @Nullable Executor executor;
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private int freeHelpers;
  private int running;
  private volatile @Nullable Throwable failure;

  public Backlog(Workers workers) {
    executor = workers.executor();
    freeHelpers = workers.maxHelpers();
  }

  /** Returns whether a task that is added may run on another thread. */
  public boolean isShared() {
    return executor != null;
  }

  /** Returns whether the caller has given up, so that a task should end early. */
  public boolean isAbandoned() {
    return failure != null;
  }

  public void add(Runnable task) {
    synchronized (this) {
      waiting.add(task);
      notifyAll();
      if (executor == null || freeHelpers == 0) {
        return;
      }
      freeHelpers--;
    }
    try {
      executor.execute(this::help);
    } catch (RejectedExecutionException full) {
      // The calling thread will come to the task.
    }
  }

  /**
   * Runs a task and all that it leads to. After a failure or an interrupt it does not wait for the
   * helpers, so tasks must write only to memory that is then dropped.
   */
  public void run(Runnable first) {
    try {
      for (Runnable task = first; task != null; task = awaitTask()) {
        task.run();
      }
    } catch (RuntimeException | Error e) {
      failure = e;
      throw e;
    }
  }

  private synchronized @Nullable Runnable awaitTask() {
    while (waiting.isEmpty() && running > 0 && failure == null) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("the solve was interrupted");
      }
    }
    Workers.rethrow(failure);
    return waiting.poll();
  }

  private void help() {
    for (Runnable task = claim(); task != null; task = claim()) {
      try {
        task.run();
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        release();
      }
    }
  }

  private synchronized @Nullable Runnable claim() {
    Runnable task = failure == null ? waiting.poll() : null;
    if (task == null) {
      freeHelpers++;
    } else {
      running++;
    }
    return task;
  }

  private synchronized void release() {
    running--;
    notifyAll();
  }
}
