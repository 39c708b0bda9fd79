package io.isodrl.engine.total;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.data.Points;
import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.BucketTable;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.kernel.ScoreGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Projects points in the order of their scores, sorting only those that can matter.
 *
 * <p>One pass sums the points in buckets by score. A second picks out the points of the buckets
 * that the {@link HullFilter} keeps, typically a few percent, and those are sorted and walked. If
 * every bucket is kept this is a distribution sort and linear pooling, so the cost is O(n) always.
 */
public final class ScoreProjector {
  /** Below this size sorting everything is faster. */
  private static final int MIN_FILTERED = 1024;

  /** Each part of the first pass has a table of its own, which this many points pay for. */
  private static final int POINTS_PER_PART = 1 << 21;

  private static final int MAX_PARTS = 8;

  /** Points offered to the selection at once; its output needs that much room to spare. */
  private static final int SELECT_STEP = 1 << 14;

  /** A table of 16 MB. Beyond it, cache misses cost more than the points that are spared. */
  private static final int MAX_BUCKETS = 1 << 19;

  private final Kernels kernels;
  private final Workers workers;
  private final Points points;
  private final PathWalk walk;
  private final ScoreGrid grid = new ScoreGrid();
  private final HullFilter filter = new HullFilter();
  private final List<Part> parts = new ArrayList<>();
  private final IntConsumer sumPart = this::sumPart;
  private final IntConsumer selectPart = this::selectPart;
  private final IntConsumer sortPart = this::sortPart;
  private final Survivors survivors = new Survivors();
  private double[] scores = Buffers.NO_DOUBLES;
  private double sign;
  private int partCount;
  private int[] keptBits = Buffers.NO_INTS;
  private int[] cursors = Buffers.NO_INTS;

  /** What one thread needs for itself. */
  private static final class Part {
    final BucketTable table = new BucketTable();
    final DistributionSort sort = new DistributionSort();
    long[] selected = Buffers.NO_LONGS;
    int selectedCount;
  }

  public ScoreProjector(
      Kernels kernels, Workers workers, Points points, PoolAdjacentViolators levels) {
    this.kernels = kernels;
    this.workers = workers;
    this.points = points;
    this.walk = new PathWalk(levels);
  }

  /** Returns how many buckets suit a number of points: n^⅔ times a factor set by measurement. */
  static int bucketsFor(int size) {
    double root = Math.cbrt(size);
    return (int) Math.max(1, Math.min(MAX_BUCKETS, Math.min(size / 8.0, 2.5 * root * root)));
  }

  /** Builds the levels, which start at values of {@code sign} times the score. */
  public void project(double[] scores, double sign) {
    this.scores = scores;
    this.sign = sign;
    int size = points.size();
    partCount = Math.max(1, Math.min(MAX_PARTS, Integer.highestOneBit(size / POINTS_PER_PART)));
    while (parts.size() < partCount) {
      parts.add(new Part());
    }
    walk.begin(size);
    if (size < MIN_FILTERED) {
      survivors.reserveAll(points);
      survivors.sort(0, size, scores, sign, parts.get(0).sort);
      survivors.gather(0, size, points);
      survivors.walkAll(walk, size);
    } else {
      BucketTable table = sumBuckets();
      filter.filter(table);
      survivors.reserve(filter, table, points);
      collectSurvivors();
      workers.run(partCount, sortPart);
      survivors.walkKept(walk, filter);
    }
    walk.end();
  }

  private BucketTable sumBuckets() {
    grid.fit(scores, points.size(), sign, bucketsFor(points.size()));
    workers.run(partCount, sumPart);
    BucketTable table = parts.get(0).table;
    for (int part = 1; part < partCount; part++) {
      table.addAll(parts.get(part).table);
    }
    return table;
  }

  private void sumPart(int part) {
    BucketTable table = parts.get(part).table.clear(grid.buckets());
    int end = partStart(part + 1);
    for (int from = partStart(part); from < end; from = Workers.sliceEnd(from, end)) {
      Workers.checkInterrupt();
      kernels.sumBuckets(
          scores, points.risks(), points.masses(), from, Workers.sliceEnd(from, end), grid, table);
    }
  }

  /** Puts the index of each point of a kept bucket into that bucket's range, in input order. */
  private void collectSurvivors() {
    keptBits = Buffers.atLeast(keptBits, grid.buckets() / Integer.SIZE + 1);
    cursors = Buffers.atLeast(cursors, grid.buckets());
    Arrays.fill(keptBits, 0, grid.buckets() / Integer.SIZE + 1, 0);
    for (int kept = 0; kept < filter.count(); kept++) {
      int bucket = filter.bucket(kept);
      keptBits[bucket >>> 5] |= 1 << bucket;
      cursors[bucket] = survivors.start(kept);
    }
    workers.run(partCount, selectPart);
    int[] indices = survivors.indices();
    for (int number = 0; number < partCount; number++) {
      Workers.checkInterrupt();
      Part part = parts.get(number);
      for (int i = 0; i < part.selectedCount; i++) {
        long entry = part.selected[i];
        indices[cursors[(int) (entry >>> 32)]++] = (int) entry;
      }
    }
  }

  private void selectPart(int number) {
    Part part = parts.get(number);
    int end = partStart(number + 1);
    int share =
        Math.min(end - partStart(number), survivors.start(filter.count()) / partCount * 9 / 8);
    part.selected = Buffers.atLeast(part.selected, share + Math.min(points.size(), SELECT_STEP));
    part.selectedCount = 0;
    for (int from = partStart(number), to; from < end; from = to) {
      Workers.checkInterrupt();
      to = from + Math.min(SELECT_STEP, end - from);
      int room = part.selectedCount + (to - from);
      if (part.selected.length < room) {
        part.selected = Arrays.copyOf(part.selected, Buffers.grown(part.selected.length, room));
      }
      part.selectedCount +=
          kernels.selectKept(scores, from, to, grid, keptBits, part.selected, part.selectedCount);
    }
  }

  private void sortPart(int part) {
    int end = Workers.partStart(part + 1, partCount, filter.count());
    for (int kept = Workers.partStart(part, partCount, filter.count()); kept < end; kept++) {
      Workers.checkInterrupt();
      int from = survivors.start(kept);
      int to = survivors.start(kept + 1);
      survivors.sort(from, to, scores, sign, parts.get(part).sort);
      survivors.gather(from, to, points);
    }
  }

  private int partStart(int part) {
    return Workers.partStart(part, partCount, points.size());
  }
}
