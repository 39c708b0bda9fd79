package io.isodrl.solver;

import java.util.ConcurrentModificationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Notices, as a best effort, that two threads use a sketch at once.
 *
 * <p>The count is odd during a change. Its accesses are opaque: the compiler may not drop them, and
 * unlike a lock they do not make one row's cache misses wait for another's. So two changes that
 * start in the same few nanoseconds can pass, but threads that go on adding soon meet.
 */
final class ChangeCounter {
  private final AtomicInteger count = new AtomicInteger();

  /** Rows may have been lost. It is remembered, since a pool can swallow the first exception. */
  private volatile boolean changesOverlapped;

  /** Starts a change, and returns what {@link #end} needs. */
  int begin() {
    int before = count.getOpaque();
    if ((before & 1) != 0 || changesOverlapped) {
      throw overlap();
    }
    count.setOpaque(before + 1);
    return before + 1;
  }

  void end(int begun) {
    if (count.getOpaque() != begun) {
      throw overlap();
    }
    count.setOpaque(begun + 1);
  }

  /** Returns what was read, if no change was under way. Any number of threads may read at once. */
  <T> T read(Supplier<T> reading) {
    int before = count.get();
    if (changesOverlapped) {
      throw overlap();
    }
    T result = reading.get();
    if ((before & 1) != 0 || count.get() != before) {
      throw new ConcurrentModificationException(
          "the sketch was read while another thread changed it; read it on that thread, or lock"
              + " it");
    }
    return result;
  }

  /** Forgets an overlap, for a sketch that is about to be emptied. */
  void reset() {
    if (changesOverlapped) {
      count.set(0);
      changesOverlapped = false;
    }
  }

  private ConcurrentModificationException overlap() {
    changesOverlapped = true;
    return new ConcurrentModificationException(
        "two threads changed the sketch at once, so it has lost rows; give each thread its own"
            + " sketch, and merge them");
  }
}
