package io.isodrl.engine.kernel;

import static io.isodrl.engine.kernel.Stage.CELLS;
import static io.isodrl.engine.kernel.Stage.MASSES;
import static io.isodrl.engine.kernel.Stage.RESULTS;
import static io.isodrl.engine.kernel.Stage.RISKS;
import static io.isodrl.engine.kernel.Stage.SCORES;
import static io.isodrl.engine.kernel.Stage.STAGED_BUCKETS;
import static io.isodrl.engine.kernel.Stage.TABLE;
import static io.isodrl.engine.kernel.Stage.TAGS;
import static io.isodrl.engine.kernel.Stage.TAG_CHUNK;
import static io.isodrl.engine.kernel.Stage.WANTED;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.LevelTable;
import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.lanes.LowerEnvelope;
import io.isodrl.solver.SolverException;
import io.isodrl.threads.Workers;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The kernels in C, for one instruction set.
 *
 * <p>C reaches arrays through a {@link Stage}, and computes no address from data without clamping
 * it. So even an array that is changed during a call cannot make it stray. No result depends on the
 * length of a stage's chunks, so pinned arrays and copies give the same bits.
 */
public final class NativeKernels implements Kernels {
  /** Fewer points are summed or looked up in Java, since a call costs more than vectors save. */
  private static final int MIN_POINTS = 64;

  /** The dual's sums take an exponential for each point, so a call pays from fewer. */
  private static final int MIN_RESPONSE_POINTS = 16;

  /** Fewer keys are sorted in Java. */
  private static final int MIN_SORTED = 24;

  /** Fewer blocks or points are pooled in Java. */
  private static final int MIN_POOLED = 128;

  /** Streaming stores bypass the cache, so they fill only an array that is too long for it. */
  private static final int MIN_STREAMED_ARRAY = 1 << 22;

  private static final Kernels SMALL = JavaKernels.INSTANCE;

  private final InstructionSet instructions;
  private final int set;
  private final boolean pins;

  /** The library must be loaded, which {@link KernelChoice} sees to. */
  NativeKernels(InstructionSet set, boolean pins) {
    instructions = set;
    this.set = set.code;
    this.pins = pins;
  }

  @Override
  public String toString() {
    return instructions + " kernels on " + (pins ? "pinned arrays" : "copies");
  }

  @Override
  public boolean hasVectors() {
    return true;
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
    try (Stage stage = Stage.take(pins, to - from)) {
      for (int start = from, count; start < to; start += count) {
        count = stage.chunk(to - start);
        int row = BucketTable.row(start / run);
        int length = BucketTable.ROW * ((count - 1) / run + 1);
        NativeMethods.sumRuns(
            set,
            stage.number,
            stage.input(RISKS, risks, start, count),
            stage.input(MASSES, masses, start, count),
            masses != null,
            start,
            count,
            run,
            stage.output(table.rows(), row, length),
            row,
            start == from);
        stage.collect(TABLE, table.rows(), row, length);
      }
      stage.doubles.get(RESULTS, extremes, offset, Extremes.COUNT);
    }
  }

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
    try (Stage stage = Stage.take(pins, to - from)) {
      put(stage, grid);
      if (stage.pins()) {
        fillTable(
            stage,
            scores,
            risks,
            masses,
            from,
            to,
            table.clear(buckets).rows(),
            tags,
            grid.tagShift);
        return;
      }
      if (!NativeMethods.openTable(stage.number, buckets)) {
        throw new SolverException(
            "there is no native memory for a table of " + buckets + " buckets");
      }
      try {
        fillTable(stage, scores, risks, masses, from, to, null, tags, grid.tagShift);
        copyTable(stage, table.resize(buckets));
      } finally {
        NativeMethods.closeTable(stage.number);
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
      double @Nullable [] rows,
      char @Nullable [] tags,
      int tagShift) {
    for (int start = from, count; start < to; start += count) {
      Workers.checkInterrupt();
      count = stage.chunk(to - start);
      NativeMethods.sumBuckets(
          set,
          stage.number,
          scores == risks ? null : stage.input(SCORES, scores, start, count),
          scores == risks,
          stage.input(RISKS, risks, start, count),
          stage.input(MASSES, masses, start, count),
          masses != null,
          start,
          count,
          rows,
          BucketTable.row(0),
          tags == null ? null : stage.output(tags, start, count),
          tags == null ? -1 : tagShift);
      if (tags != null) {
        stage.collect(TAGS, tags, start, count);
      }
    }
  }

  private static void copyTable(Stage stage, BucketTable table) {
    for (int first = 0; first < table.buckets(); first += STAGED_BUCKETS) {
      int count = Math.min(STAGED_BUCKETS, table.buckets() - first);
      NativeMethods.stageRows(stage.number, first, count);
      stage.collect(TABLE, table.rows(), BucketTable.row(first), BucketTable.ROW * count);
    }
  }

  @Override
  public void listBuckets(double[] scores, int from, int count, ScoreGrid grid, int[] buckets) {
    if (count < MIN_POINTS || count > CHUNK) {
      SMALL.listBuckets(scores, from, count, grid, buckets);
      return;
    }
    try (Stage stage = Stage.take(pins, count)) {
      put(stage, grid);
      NativeMethods.listBuckets(
          set,
          stage.number,
          stage.input(SCORES, scores, from, count),
          from,
          count,
          stage.output(buckets, 0, count));
      stage.collect(TABLE, buckets, 0, count);
    }
  }

  @Override
  public int findTags(char[] tags, int from, int to, byte[] wanted, int[] matches) {
    if (to - from < MIN_POINTS) {
      return SMALL.findTags(tags, from, to, wanted, matches);
    }
    int mask = Objects.checkIndex(wanted.length - 1, 1 << Character.SIZE);
    int found = 0;
    try (Stage stage = Stage.take(pins, to - from)) {
      byte[] table = stage.input(WANTED, wanted);
      for (int start = from, count; start < to; start += count) {
        count = stage.pins() ? stage.chunk(to - start) : Math.min(TAG_CHUNK, to - start);
        int more =
            NativeMethods.findTags(
                set,
                stage.number,
                stage.input(RISKS, tags, start, count),
                start,
                count,
                table,
                mask,
                stage.output(matches, found, count),
                found);
        stage.collect(TABLE, matches, found, more);
        found += more;
      }
    }
    return found;
  }

  @Override
  public boolean spreadLevels(double[] scores, int size, LevelTable table, double[] out) {
    int buckets = table.grid.buckets();
    if (size < MIN_POINTS || table.levels > CHUNK || buckets > MAX_SPREAD_BUCKETS) {
      return false;
    }
    try (Stage stage = Stage.take(pins, size)) {
      put(stage, table.grid);
      stage.doubles.put(TABLE, table.byBucket, 0, buckets);
      stage.ints.put(WANTED * Long.BYTES / Integer.BYTES, table.before, 0, buckets + 1);
      stage.doubles.put(RISKS, table.starts, 0, table.levels);
      stage.doubles.put(MASSES, table.values, 0, table.levels);
      for (int from = 0, count; from < size; from += count) {
        Workers.checkInterrupt();
        count = stage.chunk(size - from);
        NativeMethods.spreadLevels(
            set,
            stage.number,
            stage.input(SCORES, scores, from, count),
            from,
            count,
            table.levels,
            stage.output(out, from, count));
        stage.collect(SCORES, out, from, count);
      }
    }
    return true;
  }

  @Override
  public boolean sortKeys(double[] keys, int[] items, int from, int to) {
    int count = to - from;
    if (count < MIN_SORTED || count > CHUNK) {
      return false;
    }
    try (Stage stage = Stage.take(pins, count)) {
      boolean isSorted =
          NativeMethods.sortKeys(
              set,
              stage.number,
              stage.input(SCORES, keys, from, count),
              stage.input(MASSES, items, from, count),
              from,
              count);
      if (isSorted) {
        stage.collect(SCORES, keys, from, count);
        stage.collect(MASSES, items, from, count);
      }
      return isSorted;
    }
  }

  @Override
  public void poolBlocks(BlockStack stack, int count) {
    if (Objects.checkIndex(count, CHUNK + 1) < MIN_POOLED) {
      SMALL.poolBlocks(stack, count);
      return;
    }
    int from = stack.levels();
    try (Stage stage = Stage.take(pins, count)) {
      int levels =
          NativeMethods.poolBlocks(
              set,
              stage.number,
              stage.input(RISKS, stack.sums, from, count),
              stage.input(MASSES, stack.masses, from, count),
              stage.input(SCORES, stack.starts, from, count),
              from,
              count);
      stage.collect(RISKS, stack.sums, from, levels);
      stage.collect(MASSES, stack.masses, from, levels);
      stage.collect(SCORES, stack.starts, from, levels);
      stack.join(levels);
    }
  }

  @Override
  public boolean poolPoints(
      double[] risks, double @Nullable [] masses, int from, int to, double sign, double[] values) {
    int count = Objects.checkIndex(to - from, CHUNK + 1);
    try (Stage stage = Stage.take(pins, count)) {
      NativeMethods.poolPoints(
          set,
          stage.number,
          stage.input(RISKS, risks, from, count),
          stage.input(MASSES, masses, from, count),
          masses != null,
          from,
          count,
          sign < 0,
          stage.output(values, from, count));
      stage.collect(RISKS, values, from, count);
      return true;
    }
  }

  @Override
  public @Nullable NativeTree openTree(int nodes, int leaves, int columns, int coarse) {
    return NativeTree.open(set, nodes, leaves, columns, coarse);
  }

  @Override
  public ToIntFunction<double[]> levelSearch(LowerEnvelope envelope) {
    return NativeEnvelope.of(set, envelope);
  }

  @Override
  public void fill(double[] out, int from, int to, double value) {
    if (!pins || out.length < MIN_STREAMED_ARRAY || to - from < CHUNK) {
      SMALL.fill(out, from, to, value);
      return;
    }
    Objects.checkFromToIndex(from, to, out.length);
    for (int start = from, end; start < to; start = end) {
      end = Workers.sliceEnd(start, to);
      NativeMethods.streamFill(set, out, start, end - start, value);
    }
  }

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
    try (Stage stage = Stage.take(pins, to - from)) {
      for (int start = from, count; start < to; start += count) {
        count = stage.chunk(to - start);
        NativeMethods.sumResponse(
            set,
            stage.number,
            stage.input(RISKS, risks, start, count),
            stage.input(MASSES, masses, start, count),
            masses != null,
            start,
            count,
            terms.power,
            terms.logFloor,
            terms.logCap,
            tilt,
            pivot,
            start == from);
      }
      stage.doubles.get(RESULTS, sums, offset, Sums.COUNT);
    }
  }

  private static void put(Stage stage, ScoreGrid grid) {
    Objects.checkFromIndexSize(0, grid.cells.length, ScoreGrid.MAX_CELLS);
    stage.longs.put(CELLS, grid.cells);
    NativeMethods.setGrid(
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
}
