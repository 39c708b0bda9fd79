package io.isodrl.engine.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Loops over the points {@code from} to {@code to}. A null {@code masses} means that each is 1.
 *
 * <p>Callers pass at most one slice at a time, because native loops hold up the garbage collector.
 */
public interface Kernels {
  /**
   * Sets row i / {@code run} of a table to the sums over the run that holds point i. {@code from}
   * is a multiple of {@code run}.
   */
  void sumRuns(
      double[] risks, double @Nullable [] masses, int from, int to, int run, BucketTable table);

  /**
   * Adds each point to the row of its score's bucket, and unless {@code tags} is null, notes the
   * bucket's {@link ScoreGrid#tagOf tag} there.
   */
  void sumBuckets(
      double[] scores,
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      ScoreGrid grid,
      BucketTable table,
      char @Nullable [] tags);

  /** Writes the {@link Response#SUMS} sums of a response at {@code offset}. */
  void sumResponse(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      PowerResponse response,
      double tilt,
      double pivot,
      double[] sums,
      int offset);
}
