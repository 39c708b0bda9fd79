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

  /** Points offered to the selection at once: few enough that their scores stay in the cache. */
  private static final int SELECT_STEP = 1 << 12;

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
  private final IntConsumer collectPart = this::collectPart;
  private final IntConsumer sortPart = this::sortPart;
  private final Survivors survivors = new Survivors();
  private double[] scores = Buffers.NO_DOUBLES;
  private double sign;
  private int partCount;
  private char[] tags = {};

  /** 1 for each tag of a kept bucket. */
  private byte[] keptTags = {};

  /** What one thread needs for itself. */
  private static final class Part {
    final BucketTable table = new BucketTable();
    final Survivors.Sorter sorter = new Survivors.Sorter();
    long[] selected = Buffers.NO_LONGS;

    /** For each bucket, where this part's next point goes, or -1 if it is pruned. */
    int[] cursors = Buffers.NO_INTS;
  }

  public ScoreProjector(
      Kernels kernels, Workers workers, Points points, PoolAdjacentViolators levels) {
    this.kernels = kernels;
    this.workers = workers;
    this.points = points;
    this.walk = new PathWalk(levels);
  }

  /** Returns how many buckets suit a number of points: n^⅔ times a factor set by measurement. */
  public static int bucketsFor(double size) {
    double root = Math.cbrt(size);
    return (int) Math.max(1, Math.min(MAX_BUCKETS, Math.min(size / 8.0, 3 * root * root)));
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
      survivors.takeAll(scores, sign, points);
      survivors.sort(0, size, parts.get(0).sorter);
      survivors.walkAll(walk, size);
    } else {
      BucketTable table = sumBuckets();
      filter.filter(table, points.min(), points.max());
      survivors.reserve(filter, table, points);
      collectSurvivors();
      workers.run(partCount, sortPart);
      survivors.walkKept(walk, filter);
    }
    walk.end();
  }

  private BucketTable sumBuckets() {
    grid.fit(scores, points.size(), sign, bucketsFor(points.size()));
    if (tags.length < points.size()) {
      tags = new char[Buffers.grown(tags.length, points.size())];
    }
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
          scores,
          points.risks(),
          points.masses(),
          from,
          Workers.sliceEnd(from, end),
          grid,
          table,
          tags);
    }
  }

  /** Puts each point of a kept bucket into that bucket's range, in input order. */
  private void collectSurvivors() {
    int tagCount = grid.tagOf(grid.buckets() - 1) + 1;
    if (keptTags.length < tagCount) {
      keptTags = new byte[Buffers.grown(keptTags.length, tagCount)];
    }
    Arrays.fill(keptTags, 0, tagCount, (byte) 0);
    for (int number = 0; number < partCount; number++) {
      Part part = parts.get(number);
      part.cursors = Buffers.atLeast(part.cursors, grid.buckets());
      Arrays.fill(part.cursors, 0, grid.buckets(), -1);
    }
    for (int kept = 0; kept < filter.count(); kept++) {
      int bucket = filter.bucket(kept);
      keptTags[grid.tagOf(bucket)] = 1;
      // The first part's table holds the totals, so its share is what the others leave.
      int end = survivors.start(kept + 1);
      for (int number = partCount - 1; number > 0; number--) {
        end -= (int) parts.get(number).table.count(bucket);
        parts.get(number).cursors[bucket] = end;
      }
      parts.get(0).cursors[bucket] = survivors.start(kept);
    }
    workers.run(partCount, collectPart);
  }

  private void collectPart(int number) {
    Part part = parts.get(number);
    part.selected = Buffers.atLeast(part.selected, Math.min(points.size(), SELECT_STEP));
    int end = partStart(number + 1);
    for (int from = partStart(number), to; from < end; from = to) {
      Workers.checkInterrupt();
      to = from + Math.min(SELECT_STEP, end - from);
      survivors.deal(part.selected, select(part, from, to), part.cursors, scores, sign, points);
    }
  }

  /** Lists the points of kept buckets with their buckets, and returns their number. */
  private int select(Part part, int from, int to) {
    long[] selected = part.selected;
    int tagged = 0;
    for (int start = from, count; start < to; start += count) {
      count = Math.min(Long.SIZE, to - start);
      for (long hits = hits(start, count); hits != 0; hits &= hits - 1) {
        selected[tagged++] = (long) start + Long.numberOfTrailingZeros(hits);
      }
    }
    for (int k = 0; k < tagged; k++) {
      selected[k] |= (long) grid.bucketOf(scores[(int) selected[k]]) << 32;
    }

    int found = 0;
    for (int k = 0; k < tagged; k++) {
      if (part.cursors[(int) (selected[k] >>> 32)] >= 0) {
        selected[found++] = selected[k];
      }
    }
    return found;
  }

  /** Returns a bit for each of {@code count} points: whether it has the tag of a kept bucket. */
  private long hits(int start, int count) {
    long hits = 0;
    for (int i = start + count - 1; i >= start; i--) {
      hits = 2 * hits + keptTags[tags[i]];
    }
    return hits;
  }

  private void sortPart(int part) {
    int end = Workers.partStart(part + 1, partCount, filter.count());
    for (int kept = Workers.partStart(part, partCount, filter.count()); kept < end; kept++) {
      Workers.checkInterrupt();
      survivors.sort(survivors.start(kept), survivors.start(kept + 1), parts.get(part).sorter);
    }
  }

  private int partStart(int part) {
    return Workers.partStart(part, partCount, points.size());
  }
}
