package io.isodrl.solver;

import java.lang.invoke.VarHandle;
import java.util.ConcurrentModificationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Refuses a thread that comes to a sketch while another is changing it. The count is odd during a
 * change. Nobody waits, since a sketch that threads take turns on would be slower than one each.
 */
final class ChangeCounter {
  private final AtomicInteger count = new AtomicInteger();

  /** Starts a change, and returns what {@link #end} needs. */
  int begin() {
    int idle = count.getPlain() & ~1;
    if (!count.compareAndSet(idle, idle + 1)) {
      throw overlap();
    }
    return idle + 1;
  }

  void end(int begun) {
    count.setRelease(begun + 1);
  }

  /** Returns what was read, if no change was under way. Any number of threads may read at once. */
  <T> T read(Supplier<T> reading) {
    int idle = count.get() & ~1;
    T result = reading.get();
    VarHandle.acquireFence();
    if (count.get() != idle) {
      throw overlap();
    }
    return result;
  }

  private static ConcurrentModificationException overlap() {
    return new ConcurrentModificationException(
        "another thread is changing the sketch, so this call did nothing; give each thread its own"
            + " sketch, and merge them");
  }
}
