package io.isodrl.engine.kernel;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.data.Workers;
import io.isodrl.solver.SolverException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The kernels in C, for one instruction set.
 *
 * <p>C sees only copies, in a {@link Stage}, and computes no address from data without clamping it.
 * So even an array that is changed during a call cannot make it stray.
 */
public final class NativeKernels implements Kernels {
  /** Below this many points the call costs more than vectors save on the bucket loops. */
  private static final int MIN_POINTS = 64;

  /** The same for the terms, which does far more work a point. */
  private static final int MIN_RESPONSE_POINTS = 16;

  /** Points copied at once: enough to pay for a call, and few enough to stay in the cache. */
  private static final int CHUNK = 4096;

  private static final int MAX_REACH = 8;
  private static final int TAG_CHUNK = 16_384;
  private static final int STAGED_BUCKETS = 2048;
  private static final int CHARS_A_WORD = Long.BYTES / Character.BYTES;

  // Where each part of a stage starts, in words of eight bytes, as jni.c lays them out.
  private static final int RESULTS = 0;
  private static final int CELLS = 8;
  private static final int TAGS = CELLS + ScoreGrid.MAX_CELLS;
  private static final int RISKS = TAGS + CHUNK / CHARS_A_WORD;
  private static final int MASSES = RISKS + CHUNK;
  private static final int SCORES = MASSES + CHUNK;
  private static final int TABLE = SCORES + CHUNK;
  private static final int WANTED = TABLE + BucketTable.ROW * STAGED_BUCKETS;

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
    if (run < 1 || CHUNK % run != 0) {
      throw new IllegalArgumentException("run is " + run + "; it must divide a chunk");
    }
    try (Stage stage = Stage.take()) {
      for (int start = from, count; start < to; start += count) {
        count = put(stage, risks, masses, start, to);
        sumRuns(set, stage.number, masses != null, count, run, start == from);
        stage.doubles.get(
            TABLE,
            table.rows(),
            BucketTable.row(start / run),
            BucketTable.ROW * ((count - 1) / run + 1));
      }
      get(stage, extremes, offset, Extremes.COUNT);
    }
  }

  private static native void sumRuns(
      int set, int stage, boolean weighted, int count, int run, boolean isFirst);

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
    int buckets = ((grid.buckets() - 1) | grid.turnMask) + 1;
    try (Stage stage = Stage.take()) {
      put(stage, grid);
      if (!openTable(stage.number, buckets)) {
        throw new SolverException(
            "there is no native memory for a table of " + buckets + " buckets");
      }
      try {
        fillTable(stage, scores, risks, masses, from, to, tags, grid.tagShift);
        copyTable(stage, table.resize(buckets));
      } finally {
        closeTable(stage.number);
      }
    }
  }

  private void fillTable(
      Stage stage,
      double[] scores,
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      char @Nullable [] tags,
      int tagShift) {
    for (int start = from, count; start < to; start += count) {
      Workers.checkInterrupt();
      count = put(stage, risks, masses, start, to);
      if (scores != risks) {
        stage.doubles.put(SCORES, scores, start, count);
      }
      sumBuckets(
          set, stage.number, masses != null, scores == risks, count, tags == null ? -1 : tagShift);
      if (tags != null) {
        stage.chars.get(TAGS * CHARS_A_WORD, tags, start, count);
      }
    }
  }

  private static void copyTable(Stage stage, BucketTable table) {
    for (int first = 0; first < table.buckets(); first += STAGED_BUCKETS) {
      int count = Math.min(STAGED_BUCKETS, table.buckets() - first);
      stageRows(stage.number, first, count);
      stage.doubles.get(TABLE, table.rows(), BucketTable.row(first), BucketTable.ROW * count);
    }
  }

  @Override
  public void listBuckets(double[] scores, int from, int count, ScoreGrid grid, int[] buckets) {
    if (count < MIN_POINTS || count > CHUNK) {
      SMALL.listBuckets(scores, from, count, grid, buckets);
      return;
    }
    try (Stage stage = Stage.take()) {
      put(stage, grid);
      stage.doubles.put(SCORES, scores, from, count);
      listBuckets(set, stage.number, count);
      stage.ints.get(TABLE * Long.BYTES / Integer.BYTES, buckets, 0, count);
    }
  }

  private static native void listBuckets(int set, int stage, int count);

  private static native boolean openTable(int stage, int buckets);

  private static native void setGrid(
      int stage,
      double sign,
      double center,
      double softening,
      double min,
      double max,
      long low,
      int shift,
      int turnMask);

  private static native void sumBuckets(
      int set, int stage, boolean weighted, boolean byRisk, int count, int tagShift);

  private static native void stageRows(int stage, int first, int count);

  private static native void closeTable(int stage);

  @Override
  public int findTags(char[] tags, int from, int to, byte[] wanted, int[] matches) {
    if (to - from < MIN_POINTS) {
      return SMALL.findTags(tags, from, to, wanted, matches);
    }
    Objects.checkIndex(wanted.length - 1, 1 << Character.SIZE);
    int found = 0;
    try (Stage stage = Stage.take()) {
      stage.bytes.put(WANTED * Long.BYTES, wanted);
      for (int start = from, count; start < to; start += count) {
        count = Math.min(TAG_CHUNK, to - start);
        stage.chars.put(RISKS * CHARS_A_WORD, tags, start, count);
        int more = findTags(set, stage.number, count, wanted.length - 1, start);
        stage.ints.get(TABLE * Long.BYTES / Integer.BYTES, matches, found, more);
        found += more;
      }
    }
    return found;
  }

  private static native int findTags(int set, int stage, int count, int mask, int origin);

  @Override
  public int maxReach() {
    return MAX_REACH;
  }

  @Override
  public void markJoins(
      double[] risks,
      int size,
      int from,
      int to,
      int reach,
      double sign,
      double margin,
      long[] joins) {
    int count = (to - from + Long.SIZE - 1) / Long.SIZE * Long.SIZE;
    if (from < MAX_REACH || count > size - MAX_REACH - from || count > CHUNK - 2 * MAX_REACH) {
      SMALL.markJoins(risks, size, from, to, reach, sign, margin, joins);
      return;
    }
    try (Stage stage = Stage.take()) {
      stage.doubles.put(RISKS, risks, from - MAX_REACH, count + 2 * MAX_REACH);
      markJoins(set, stage.number, count, reach, sign < 0, margin);
      stage.longs.get(TABLE, joins, 0, count / Long.SIZE);
    }
    joins[count / Long.SIZE - 1] &= -1L >>> (from + count - to);
  }

  private static native void markJoins(
      int set, int stage, int count, int reach, boolean descending, double margin);

  @Override
  public void sumResponse(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      PowerTerms terms,
      double tilt,
      double pivot,
      double[] sums,
      int offset) {
    if (to - from < MIN_RESPONSE_POINTS) {
      SMALL.sumResponse(risks, masses, from, to, terms, tilt, pivot, sums, offset);
      return;
    }
    try (Stage stage = Stage.take()) {
      for (int start = from, count; start < to; start += count) {
        count = put(stage, risks, masses, start, to);
        sumResponse(
            set,
            stage.number,
            masses != null,
            count,
            terms.power,
            terms.logFloor,
            terms.logCap,
            tilt,
            pivot,
            start == from);
      }
      get(stage, sums, offset, Sums.COUNT);
    }
  }

  private static native void sumResponse(
      int set,
      int stage,
      boolean weighted,
      int count,
      double power,
      double logFloor,
      double logCap,
      double tilt,
      double pivot,
      boolean isFirst);

  private static native boolean supports(int set);

  static native ByteBuffer memoryOf(int stage);

  private static void put(Stage stage, ScoreGrid grid) {
    Objects.checkFromIndexSize(0, grid.cells.length, ScoreGrid.MAX_CELLS);
    stage.longs.put(CELLS, grid.cells);
    setGrid(
        stage.number,
        grid.sign,
        grid.center,
        grid.softening,
        grid.min,
        grid.max,
        grid.low,
        grid.shift,
        grid.turnMask);
  }

  /** Copies the next chunk of points to a stage, and returns their number. */
  private static int put(
      Stage stage, double[] risks, double @Nullable [] masses, int from, int to) {
    int count = Math.min(CHUNK, to - from);
    stage.doubles.put(RISKS, risks, from, count);
    if (masses != null) {
      stage.doubles.put(MASSES, masses, from, count);
    }
    return count;
  }

  private static void get(Stage stage, double[] results, int offset, int count) {
    stage.doubles.get(RESULTS, results, offset, count);
  }
}
