package io.isodrl.engine.kernel;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.LevelTable;
import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.lanes.LowerEnvelope;
import io.isodrl.solver.SolverException;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Loops over the points {@code from} to {@code to}. A null {@code masses} means that each is 1. */
public interface Kernels {
  /** Points handled at once: enough to pay for a call, and few enough to stay in the cache. */
  int CHUNK = 4096;

  /** The most buckets that {@link #spreadLevels} takes. */
  int MAX_SPREAD_BUCKETS = 8192;

  /** Returns the native kernels if they load on this machine, and otherwise those in Java. */
  static Kernels fastest() {
    try {
      return KernelChoice.preferred();
    } catch (SolverException unavailable) {
      return JavaKernels.INSTANCE;
    }
  }

  /** Returns whether these work on vectors, which moves the point from which some routes pay. */
  boolean hasVectors();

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
   * Gives each of the first {@code size} scores the value of the last level that starts at or
   * before it, or returns false if the caller's own loop would do no worse. It checks for
   * interrupts.
   */
  boolean spreadLevels(double[] scores, int size, LevelTable table, double[] out);

  /**
   * Sorts a range that holds no NaN, stably and with an item for each key. Where the caller's own
   * sort would do no worse, it changes nothing and returns false.
   */
  boolean sortKeys(double[] keys, int[] items, int from, int to);

  /** Pushes the blocks that wait on a stack: at most a {@link #CHUNK}, each of positive mass. */
  void poolBlocks(BlockStack stack, int count);

  /**
   * Writes the fitted values of some points on their own, where {@code sign} times the risk should
   * rise. They have mass, and are in working units. Kernels without vectors only copy the risks and
   * return false, since they could do no better than the caller's patches.
   */
  boolean poolPoints(
      double[] risks, double @Nullable [] masses, int from, int to, double sign, double[] values);

  /**
   * Returns an empty tree for the dominance search, or null if the caller is to search in Java.
   *
   * @param coarse a bit for each column in which different ranks can have one key
   */
  @Nullable NativeTree openTree(int nodes, int leaves, int columns, int coarse);

  /** Returns the fastest way to {@link LowerEnvelope#levelAt}. */
  ToIntFunction<double[]> levelSearch(LowerEnvelope envelope);

  /** As {@link java.util.Arrays#fill}. */
  void fill(double[] out, int from, int to, double value);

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
