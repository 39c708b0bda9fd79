package io.isodrl.engine.partial;

/** Finds the best upper set in a part: the nodes at positions {@code from} to {@code to}. */
public interface Split {
  /**
   * Sets {@code upper} to 1 on an upper set of greatest total gain, and to 0 elsewhere in the part.
   * The set must be best for gains that differ from these by a few roundings each. The part's gains
   * may be overwritten.
   *
   * @return false if rounding left the answer in doubt
   */
  boolean find(int[] nodes, double[] gains, int from, int to, byte[] upper);

  /**
   * Tells that the lower nodes move, in order, before {@code middle} and the upper ones after: to
   * position i from position {@code sources[i]}.
   */
  default void divide(int from, int middle, int to, int[] sources) {}

  /** Returns the split for one side of the part just divided, to be used by the same thread. */
  default Split heir() {
    return this;
  }

  /** The same for another thread, which needs scratch memory of its own. */
  Split fork();
}
