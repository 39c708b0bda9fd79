package io.isodrl.threads;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Tasks that may add more tasks, run by the calling thread and by helpers from an executor. A
 * helper leaves when it finds nothing to do, so none ever waits, and one that never starts costs
 * nothing. It is made and run on one thread.
 */
public final class Backlog {
  private final @Nullable HelperQueue helpers;
  private final SharedWork work = new SharedWork();
  private final Runnable help = this::help;
  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private int freeHelpers;
  private int running;

  public Backlog(Workers workers) {
    helpers = workers.helpers();
    freeHelpers = workers.maxHelpers();
  }

  /** Returns whether a task that is added may run on another thread. */
  public boolean isShared() {
    return helpers != null;
  }

  public void add(Runnable task) {
    synchronized (this) {
      waiting.add(task);
      notifyAll();
      if (helpers == null || freeHelpers == 0) {
        return;
      }
      freeHelpers--;
    }
    helpers.request(help);
  }

  /** Runs a task and all that it leads to. It returns or throws only when none is still running. */
  public void run(Runnable first) {
    for (Runnable task = first; task != null; task = awaitTask()) {
      work.attempt(task);
    }
    if (helpers != null) {
      helpers.withdraw(help);
    }
    work.rethrow();
  }

  private synchronized @Nullable Runnable awaitTask() {
    boolean wasInterrupted = false;
    while (waiting.isEmpty() && running > 0) {
      try {
        wait();
      } catch (InterruptedException e) {
        wasInterrupted = true;
        work.cancel();
      }
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
    return waiting.poll();
  }

  private void help() {
    for (Runnable task = claim(); task != null; task = claim()) {
      work.attempt(task);
      release();
    }
  }

  private synchronized @Nullable Runnable claim() {
    Runnable task = waiting.poll();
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
