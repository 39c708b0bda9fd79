package io.isodrl.bench.speed;

/** Something whose time is measured. */
public interface Contender extends AutoCloseable {
  /** Does the timed work once, and returns its answer. */
  double[] run();

  /** Turns what {@link #run} returned into the job's answer, outside the timing. */
  default double[] answer(double[] result) {
    return result;
  }

  /** Returns what the last answer should be, found by another route. */
  default double[] expected(Job job, Input input) {
    return job.expected(input);
  }

  /** Returns the error allowed in the answer, or NaN for a yardstick that solves nothing. */
  default double tolerance() {
    return 1e-9;
  }

  @Override
  default void close() {}
}
