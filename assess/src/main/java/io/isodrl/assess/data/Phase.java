package io.isodrl.assess.data;

import io.isodrl.threads.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;

/**
 * One phase of an assessment: the threads that work on it, and its stretch of the progress.
 *
 * @param workers run its parts
 * @param progress is told the share of the phase that is done, on the calling thread
 */
public record Phase(Workers workers, DoubleConsumer progress) {
  /** Leaves every part to the caller, and tells nobody. */
  public static final Phase SERIAL = new Phase(Workers.SERIAL, share -> {});

  /** Returns the phase that takes this one from one share of its work to another. */
  public Phase between(double from, double to) {
    return new Phase(workers, share -> progress.accept(from + share * (to - from)));
  }

  /** Returns a phase that is too short to report. */
  public Phase quiet() {
    return new Phase(workers, SERIAL.progress);
  }

  /** Returns the results of parts 0 to {@code parts - 1}, in that order. */
  public <T> List<T> map(int parts, IntFunction<T> part) {
    Thread caller = Thread.currentThread();
    List<T> results = new ArrayList<>(Collections.nCopies(parts, null));
    workers.run(
        parts,
        k -> {
          if (Thread.currentThread() == caller) {
            progress.accept((double) k / parts);
          }
          results.set(k, part.apply(k));
        });
    progress.accept(1);
    return results;
  }
}
