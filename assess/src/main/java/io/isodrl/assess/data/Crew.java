package io.isodrl.assess.data;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Runs the parts of a job on the calling thread and on an executor, and reports how far it is.
 *
 * <p>Each part depends on its number alone and returns its own result, so the number of threads
 * never changes a bit. The caller takes every part that nobody has started, so a busy or refusing
 * executor only costs time.
 *
 * @param executor may take parts
 * @param progress is told the share of the job that is done, on the calling thread
 */
public record Crew(Executor executor, DoubleConsumer progress) {
  /** Leaves every part to the caller, and tells nobody. */
  public static final Crew ALONE = new Crew(task -> {}, share -> {});

  /** Ends the job if this thread has been interrupted, and leaves its flag set. */
  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  /** Returns a crew for the stage that takes this job from one share of its work to another. */
  public Crew stage(double from, double to) {
    return new Crew(executor, share -> progress.accept(from + share * (to - from)));
  }

  /** Returns a crew for a step that is too short to report. */
  public Crew quiet() {
    return new Crew(executor, ALONE.progress);
  }

  /** Returns the results of parts 0 to {@code parts - 1}, in that order. */
  public <T> List<T> map(int parts, IntFunction<T> part) {
    List<FutureTask<T>> tasks =
        IntStream.range(0, parts).mapToObj(k -> new FutureTask<>(() -> part.apply(k))).toList();
    try {
      offer(tasks);
      for (int k = 0; k < parts; k++) {
        checkInterrupt();
        progress.accept((double) k / parts);
        tasks.get(k).run();
      }
      List<T> results = new ArrayList<>();
      for (FutureTask<T> task : tasks) {
        results.add(await(task));
      }
      progress.accept(1);
      return results;
    } finally {
      tasks.forEach(task -> task.cancel(false));
    }
  }

  private void offer(List<? extends Runnable> tasks) {
    try {
      tasks.stream().skip(1).forEach(executor::execute);
    } catch (RejectedExecutionException full) {
      // The caller runs what is left.
    }
  }

  private static <T> T await(FutureTask<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e);
    }
  }

  private static CancellationException interrupted() {
    return new CancellationException("the assessment was interrupted");
  }
}
