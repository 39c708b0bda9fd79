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
   * is a multiple of {@code run}. Also writes the points' {@link Extremes} at {@code offset}.
   */
  void sumRuns(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      int run,
      BucketTable table,
      double[] extremes,
      int offset);

  /** Sets a range of an output to one value. */
  void fill(double[] out, int from, int to, double value);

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

  /**
   * Lists the points whose tags are 1 in {@code wanted}, and returns their number. The length of
   * {@code wanted} is a power of two, and {@code matches} has room for every point.
   */
  int findTags(char[] tags, int from, int to, byte[] wanted, int[] matches);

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
