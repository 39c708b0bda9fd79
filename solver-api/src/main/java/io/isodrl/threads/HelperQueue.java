package io.isodrl.threads;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Gets helpers from a host's executor without filling its queue.
 *
 * <p>A task cannot be taken back from an executor, so a busy one would collect a stale task for
 * every job that the caller finished alone. Requests therefore wait here, where they can be
 * withdrawn. The executor holds at most one task for each helper, which serves the oldest request
 * when it starts, and puts the next task behind the host's own.
 */
final class HelperQueue {
  private final Executor executor;
  private final int limit;
  private final Deque<Runnable> requests = new ArrayDeque<>();

  /** Tasks that have not started. One that the executor drops in silence is collected. */
  private final List<WeakReference<Task>> queued = new ArrayList<>();

  HelperQueue(Executor executor, int limit) {
    this.executor = executor;
    this.limit = limit;
  }

  int limit() {
    return limit;
  }

  /** Asks for one more thread to run {@code help}. None may ever come. */
  void request(Runnable help) {
    synchronized (this) {
      requests.add(help);
    }
    offerTask();
  }

  /** Drops the requests for {@code help} that no thread has taken up. */
  synchronized void withdraw(Runnable help) {
    requests.removeIf(help::equals);
  }

  private void offerTask() {
    Task task = nextTask();
    if (task == null) {
      return;
    }
    try {
      executor.execute(task);
    } catch (RejectedExecutionException full) {
      forget(task);
    } finally {
      task.offeredBy = null;
    }
  }

  private synchronized @Nullable Task nextTask() {
    queued.removeIf(task -> task.refersTo(null));
    if (queued.size() >= Math.min(limit, requests.size())) {
      return null;
    }
    Task task = new Task();
    queued.add(new WeakReference<>(task));
    return task;
  }

  private synchronized void forget(Task task) {
    queued.removeIf(other -> other.refersTo(task));
  }

  private synchronized @Nullable Runnable start(Task task) {
    forget(task);
    // An executor that runs a task on the offering thread has no help to give.
    return task.offeredBy == Thread.currentThread() ? null : requests.poll();
  }

  private final class Task implements Runnable {
    volatile @Nullable Thread offeredBy = Thread.currentThread();

    @Override
    public void run() {
      Runnable help = start(this);
      if (help != null) {
        offerTask();
        help.run();
      }
    }
  }
}
