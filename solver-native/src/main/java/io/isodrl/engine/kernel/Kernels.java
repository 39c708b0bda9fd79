package io.isodrl.engine.kernel;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.ScoreGrid;
import org.jspecify.annotations.Nullable;

/** Loops over the points {@code from} to {@code to}. A null {@code masses} means that each is 1. */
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

  /**
   * Makes a table the sums of the points in each of a grid's buckets, and unless {@code tags} is
   * null, notes the {@link ScoreGrid#tagOf tag} of each point's bucket there. It checks for
   * interrupts.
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

  /** Writes the buckets of {@code count} scores, in a grid whose buckets do not take turns. */
  void listBuckets(double[] scores, int from, int count, ScoreGrid grid, int[] buckets);

  /**
   * Lists the points whose tags are 1 in {@code wanted}, and returns their number. The length of
   * {@code wanted} is a power of two, and {@code matches} has room for every point.
   */
  int findTags(char[] tags, int from, int to, byte[] wanted, int[] matches);

  /**
   * Sets bit i − {@code from} of {@code joins} if {@code sign} times the risk falls from point i −
   * 1 to point i, of {@code size} in all. It may also set it if the plain mean of up to {@code
   * reach} points before i exceeds that of up to so many from i on by more than {@code margin}. The
   * other bits of the words in use are cleared.
   */
  void markJoins(
      double[] risks,
      int size,
      int from,
      int to,
      int reach,
      double sign,
      double margin,
      long[] joins);

  /** Returns the longest reach that {@link #markJoins} makes use of. */
  int maxReach();

  /** Writes the {@link Sums} of a response at {@code offset}. */
  void sumResponse(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      PowerTerms terms,
      double tilt,
      double pivot,
      double[] sums,
      int offset);
}
