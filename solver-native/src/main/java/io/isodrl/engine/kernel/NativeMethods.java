package io.isodrl.engine.kernel;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The doors to C, which are in jni.c and check nothing. {@code set} is the code of an {@link
 * InstructionSet}, and {@code stage} the number of a {@link Stage} that the caller holds. An array
 * is pinned, and null stands for its copy in the stage.
 */
final class NativeMethods {
  private NativeMethods() {}

  static native boolean supports(int set);

  static native boolean pinsInPlace(double[] array);

  static native @Nullable ByteBuffer memoryOf(int stage);

  static native void sumRuns(
      int set,
      int stage,
      double @Nullable [] risks,
      double @Nullable [] masses,
      boolean weighted,
      int from,
      int count,
      int run,
      double @Nullable [] rows,
      int row,
      boolean isFirst);

  static native void setGrid(
      int stage,
      double sign,
      double center,
      double softening,
      double min,
      double max,
      long low,
      int shift,
      int turnMask);

  static native void listBuckets(
      int set,
      int stage,
      double @Nullable [] scores,
      int from,
      int count,
      int @Nullable [] buckets);

  static native void spreadLevels(
      int set,
      int stage,
      double @Nullable [] scores,
      int from,
      int count,
      int levels,
      double @Nullable [] out);

  static native boolean openTable(int stage, int buckets);

  static native void sumBuckets(
      int set,
      int stage,
      double @Nullable [] scores,
      boolean byRisk,
      double @Nullable [] risks,
      double @Nullable [] masses,
      boolean weighted,
      int from,
      int count,
      double @Nullable [] rows,
      int row,
      char @Nullable [] tags,
      int tagShift);

  static native void stageRows(int stage, int first, int count);

  static native void closeTable(int stage);

  static native int findTags(
      int set,
      int stage,
      char @Nullable [] tags,
      int from,
      int count,
      byte @Nullable [] wanted,
      int mask,
      int @Nullable [] matches,
      int at);

  static native boolean sortKeys(
      int set, int stage, double @Nullable [] keys, int @Nullable [] items, int from, int count);

  static native int poolBlocks(
      int set,
      int stage,
      double @Nullable [] sums,
      double @Nullable [] masses,
      double @Nullable [] starts,
      int from,
      int count);

  static native void poolPoints(
      int set,
      int stage,
      double @Nullable [] risks,
      double @Nullable [] masses,
      boolean weighted,
      int from,
      int count,
      boolean descending,
      double @Nullable [] values);

  static native void streamFill(int set, double[] out, int from, int count, double value);

  static native void sumResponse(
      int set,
      int stage,
      double @Nullable [] risks,
      double @Nullable [] masses,
      boolean weighted,
      int from,
      int count,
      double power,
      double logFloor,
      double logCap,
      double tilt,
      double pivot,
      boolean isFirst);

  static native long openTree(int nodes, int leaves, int columns, int coarse, int maxLabels);

  static native void closeTree(long tree);

  static native void putKeys(long tree, char[] keys, int first, int count);

  static native void putLeaves(long tree, int[] nodes, int first, int count);

  static native void forgetLabels(long tree);

  static native boolean labelLeaves(int set, long tree, int[] changes, int count);

  static native long findAbove(int set, long tree, int node, int label);

  static native long findNext(int set, long tree);

  static native boolean openEnvelope(int slot, int leaves, int columns, int width);

  static native void closeEnvelope(int slot);

  static native void putRows(int slot, int block, char[] keys, int[] levels, double[] rows);

  static native void finishEnvelope(int set, int slot);

  static native int levelAt(int set, int slot, long key, int bits, double[] point, long falling);
}
