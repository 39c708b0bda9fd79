package io.isodrl.threads;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Work that a calling thread shares with helpers. All of them stop at their next check once the
 * caller is interrupted, a piece of it fails, or the same befalls work that it is a piece of.
 */
final class SharedWork {
  /** The work of which a thread is running a piece. */
  private static final ThreadLocal<@Nullable SharedWork> CURRENT = new ThreadLocal<>();

  private final Thread caller = Thread.currentThread();
  private final @Nullable SharedWork outer = CURRENT.get();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  static void check() {
    boolean stops = Thread.currentThread().isInterrupted();
    for (SharedWork work = CURRENT.get(); work != null && !stops; work = work.outer) {
      stops = work.caller.isInterrupted() || work.hasFailed();
    }
    if (stops) {
      throw interrupted();
    }
  }

  private static CancellationException interrupted() {
    return new CancellationException("the calculation was interrupted");
  }

  /** Runs a piece unless the work has stopped, and keeps what it throws for {@link #rethrow}. */
  void attempt(Runnable piece) {
    SharedWork before = CURRENT.get();
    CURRENT.set(this);
    try {
      if (!hasFailed()) {
        check();
        piece.run();
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      CURRENT.set(before);
    }
  }

  boolean hasFailed() {
    return failure.get() != null;
  }

  /** Passes on an interrupt that ended the caller's wait, and so cleared its flag. */
  void cancel() {
    failure.compareAndSet(null, interrupted());
  }

  /** Throws the first failure, if there was one. */
  void rethrow() {
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    }
    if (first instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
