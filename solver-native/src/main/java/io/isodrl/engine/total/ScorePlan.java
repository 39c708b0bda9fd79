package io.isodrl.engine.total;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.levels.PooledFit;
import io.isodrl.engine.levels.ScorePlacement;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.engine.prune.PathWalk;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Projects points in the order of their scores, sorting only those that can matter.
 *
 * <p>One pass sums the points in buckets by score. A second picks out the points of the buckets
 * that the {@link HullFilter} keeps, typically a few percent, and those are sorted and walked. If
 * every bucket is kept this is a distribution sort and linear pooling, so the cost is O(n) always.
 */
public final class ScorePlan implements Plan {
  /** Below this size sorting everything is faster. */
  private static final int MIN_FILTERED = 256;

  /** Each part of the first pass has a table of its own, which this many points pay for. */
  private static final int POINTS_PER_PART = 1 << 21;

  private static final int MAX_PARTS = 8;

  /** A table of 16 MB. Beyond it, cache misses cost more than the points that are spared. */
  private static final int MAX_BUCKETS = 1 << 19;

  /** A table of 64 kB, in which it pays to have more buckets. */
  private static final int CHEAP_BUCKETS = 2048;

  private final Kernels kernels;
  private final Workers workers;
  private final PooledFit fit;
  private final ScorePlacement placement;
  private final PathWalk walk = new PathWalk();
  private final ScoreGrid grid = new ScoreGrid();
  private final TagSearch search;
  private final HullFilter filter = new HullFilter();
  private final List<Part> parts = new ArrayList<>();
  private final IntConsumer sumPart = this::sumPart;
  private final IntConsumer collectPart = this::collectPart;
  private final IntConsumer sortPart = this::sortPart;
  private final Survivors survivors = new Survivors();
  private double[] scores = Buffers.NO_DOUBLES;
  private double sign;
  private Points points;
  private int partCount;

  /** What one thread needs for itself. */
  private static final class Part {
    final BucketTable table = new BucketTable();
    final Survivors.Sorter sorter = new Survivors.Sorter();
    final TagSearch.Collector collector;

    Part(TagSearch search) {
      collector = search.new Collector();
    }
  }

  public ScorePlan(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    placement = new ScorePlacement(kernels);
    search = new TagSearch(kernels, grid);
    fit = new PooledFit(kernels, workers);
    points = new Points(kernels, workers);
  }

  /** Makes this the plan for {@code sign} times some scores. */
  public ScorePlan along(double[] scores, double sign) {
    this.scores = scores;
    this.sign = sign;
    return this;
  }

  @Override
  public Plan prepare() {
    return new PreparedScores(scores, sign, kernels, workers);
  }

  @Override
  public Fit project(Points points) {
    this.points = points;
    return fit.of(
        points, points.isConstant() ? walk.ofEqual(points) : pool(), placement.of(scores, sign));
  }

  /** Returns how many buckets suit a number of points: 60√n was fastest from 3·10⁵ to 10⁷. */
  public static int bucketsFor(double size) {
    double most = Math.max(size / 8, Math.min(size / 4, CHEAP_BUCKETS));
    return (int) Math.max(1, Math.min(MAX_BUCKETS, Math.min(most, 60 * Math.sqrt(size))));
  }

  private Levels pool() {
    int size = points.size();
    partCount = Math.max(1, Math.min(MAX_PARTS, Integer.highestOneBit(size / POINTS_PER_PART)));
    while (parts.size() < partCount) {
      parts.add(new Part(search));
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
    return walk.end();
  }

  private BucketTable sumBuckets() {
    grid.fit(scores, points.size(), sign, bucketsFor(points.size()));
    search.reserve(points.size());
    workers.run(partCount, sumPart);
    BucketTable table = parts.get(0).table;
    for (int part = 1; part < partCount; part++) {
      table.addAll(parts.get(part).table);
    }
    return table;
  }

  private void sumPart(int part) {
    kernels.sumBuckets(
        scores,
        points.risks(),
        points.masses(),
        partStart(part),
        partStart(part + 1),
        grid,
        parts.get(part).table,
        search.tags());
  }

  /** Puts each point of a kept bucket into that bucket's range, in input order. */
  private void collectSurvivors() {
    search.mark(filter);
    for (int number = 0; number < partCount; number++) {
      parts.get(number).collector.pruneAll();
    }
    for (int kept = 0; kept < filter.count(); kept++) {
      int bucket = filter.bucket(kept);
      // The first part's table holds the totals, so its share is what the others leave.
      int end = survivors.start(kept + 1);
      for (int number = partCount - 1; number > 0; number--) {
        end -= (int) parts.get(number).table.count(bucket);
        parts.get(number).collector.keep(bucket, end);
      }
      parts.get(0).collector.keep(bucket, survivors.start(kept));
    }
    workers.run(partCount, collectPart);
  }

  private void collectPart(int part) {
    parts
        .get(part)
        .collector
        .collect(scores, sign, points, partStart(part), partStart(part + 1), survivors);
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
