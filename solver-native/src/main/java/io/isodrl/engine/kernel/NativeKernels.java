package io.isodrl.engine.kernel;

import io.isodrl.solver.SolverException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The kernels in C, for one instruction set.
 *
 * <p>Every range is checked here, and the C code computes no address from data without clamping it,
 * so even an array that is changed during a call cannot make it stray.
 */
public final class NativeKernels implements Kernels {
  /** Below this many points the call costs more than vectors save on the bucket loops. */
  private static final int MIN_POINTS = 64;

  /** The same for the response, which does far more work a point. */
  private static final int MIN_RESPONSE_POINTS = 16;

  /** An output of 32 MB will not stay in the cache, so it is written past it. */
  private static final int MIN_STREAMED_OUTPUT = 1 << 22;

  private static final int MIN_STREAMED_POINTS = 2048;

  private static final Kernels SMALL = JavaKernels.INSTANCE;

  private final int set;

  /** Loads the library, or throws a {@link SolverException} that says why it cannot. */
  public NativeKernels(InstructionSet set) {
    if (!supported().contains(set)) {
      throw new SolverException("this CPU does not have " + set + "; it has " + supported());
    }
    this.set = set.code;
  }

  /** Loads the library and returns the instruction sets of this CPU, the fastest first. */
  public static List<InstructionSet> supported() {
    NativeLibrary.require();
    return Arrays.stream(InstructionSet.values()).filter(set -> supports(set.code)).toList();
  }

  /**
   * Returns the instruction set that the property {@code isodrl.isa} names, or else the fastest.
   */
  public static InstructionSet preferred() {
    String forced = System.getProperty("isodrl.isa", "");
    for (InstructionSet set : supported()) {
      if (forced.isEmpty() || forced.equalsIgnoreCase(set.toString())) {
        return set;
      }
    }
    throw new SolverException("isodrl.isa is \"" + forced + "\", but this CPU has " + supported());
  }

  @Override
  public void sumRuns(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      int run,
      BucketTable table,
      double[] extremes,
      int offset) {
    if (to - from < MIN_POINTS) {
      SMALL.sumRuns(risks, masses, from, to, run, table, extremes, offset);
      return;
    }
    checkRange(risks, masses, from, to);
    Objects.checkIndex((to - 1) / run, table.buckets());
    Objects.checkFromIndexSize(offset, Extremes.COUNT, extremes.length);
    sumRuns(set, risks, masses, from, to, run, table.rows(), extremes, offset);
  }

  private static native void sumRuns(
      int set,
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      int run,
      double[] table,
      double[] extremes,
      int offset);

  @Override
  public void fill(double[] out, int from, int to, double value) {
    if (out.length < MIN_STREAMED_OUTPUT || to - from < MIN_STREAMED_POINTS) {
      SMALL.fill(out, from, to, value);
      return;
    }
    checkRange(out, null, from, to);
    fill(set, out, from, to, value);
  }

  private static native void fill(int set, double[] out, int from, int to, double value);

  @Override
  public void sumBuckets(
      double[] scores,
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      ScoreGrid grid,
      BucketTable table,
      char @Nullable [] tags) {
    if (to - from < MIN_POINTS) {
      SMALL.sumBuckets(scores, risks, masses, from, to, grid, table, tags);
      return;
    }
    checkRange(risks, masses, from, to);
    checkRange(scores, null, from, to);
    Objects.checkIndex((grid.buckets() - 1) | grid.turnMask, table.buckets());
    Objects.checkFromToIndex(from, to, tags == null ? to : tags.length);
    sumBuckets(
        set,
        scores,
        risks,
        masses,
        from,
        to,
        grid.sign,
        grid.center,
        grid.softening,
        grid.min,
        grid.max,
        grid.low,
        grid.shift,
        grid.turnMask,
        grid.cells,
        table.rows(),
        tags,
        grid.tagShift);
  }

  private static native void sumBuckets(
      int set,
      double[] scores,
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      double sign,
      double center,
      double softening,
      double min,
      double max,
      long low,
      int shift,
      int turnMask,
      long[] cells,
      double[] table,
      char @Nullable [] tags,
      int tagShift);

  @Override
  public int findTags(char[] tags, int from, int to, byte[] wanted, int[] matches) {
    if (to - from < MIN_POINTS) {
      return SMALL.findTags(tags, from, to, wanted, matches);
    }
    Objects.checkFromToIndex(from, to, tags.length);
    Objects.checkIndex(to - from - 1, matches.length);
    Objects.checkIndex(0, wanted.length);
    return findTags(set, tags, from, to, wanted, wanted.length - 1, matches);
  }

  private static native int findTags(
      int set, char[] tags, int from, int to, byte[] wanted, int mask, int[] matches);

  @Override
  public void sumResponse(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      PowerResponse response,
      double tilt,
      double pivot,
      double[] sums,
      int offset) {
    if (to - from < MIN_RESPONSE_POINTS) {
      SMALL.sumResponse(risks, masses, from, to, response, tilt, pivot, sums, offset);
      return;
    }
    checkRange(risks, masses, from, to);
    Objects.checkFromIndexSize(offset, Response.SUMS, sums.length);
    sumResponse(
        set,
        risks,
        masses,
        from,
        to,
        response.power,
        response.logFloor,
        response.logCap,
        tilt,
        pivot,
        sums,
        offset);
  }

  private static native void sumResponse(
      int set,
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      double power,
      double logFloor,
      double logCap,
      double tilt,
      double pivot,
      double[] sums,
      int offset);

  private static native boolean supports(int set);

  private static void checkRange(double[] values, double @Nullable [] masses, int from, int to) {
    Objects.checkFromToIndex(from, to, values.length);
    if (masses != null) {
      Objects.checkFromToIndex(from, to, masses.length);
    }
  }
}
