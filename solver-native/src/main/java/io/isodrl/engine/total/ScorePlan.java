package io.isodrl.engine.total;

import static java.util.Objects.requireNonNull;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.Plan;
import io.isodrl.engine.levels.PooledFit;
import io.isodrl.engine.levels.ScorePlacement;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.engine.prune.PathWalk;
import io.isodrl.engine.sort.SortedScores;
import io.isodrl.threads.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Projects points in the order of their scores, sorting only those that can matter.
 *
 * <p>One pass sums the points in buckets by score. A second picks out the points of the buckets
 * that the {@link HullFilter} keeps, typically a few percent, and those are sorted and walked.
 * Where levels are many or the scores come sorted, it is a {@link FullSort} instead. The cost is
 * O(n) always.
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
  private final PathWalk walk;
  private final ScoreGrid grid = new ScoreGrid();
  private final TagSearch search;
  private final HullFilter filter;
  private final Ties ties;
  private final List<Part> parts = new ArrayList<>();
  private final IntConsumer sumPart = this::sumPart;
  private final IntConsumer collectPart = this::collectPart;
  private final IntConsumer sortPart = this::sortPart;
  private final Survivors survivors = new Survivors();
  private @Nullable SortedScores sorted;
  private @Nullable FullSort fullSort;
  private double[] scores = Buffers.NO_DOUBLES;
  private double sign;
  private Points points;
  private int partCount;

  /** What one thread needs for itself. */
  private static final class Part {
    final BucketTable table = new BucketTable();
    final Survivors.Sorter sorter;
    final TagSearch.Collector collector;

    Part(Kernels kernels, TagSearch search) {
      sorter = new Survivors.Sorter(kernels);
      collector = search.new Collector();
    }
  }

  public ScorePlan(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    walk = new PathWalk(kernels);
    filter = new HullFilter(kernels);
    ties = new Ties(kernels);
    placement = new ScorePlacement(kernels);
    search = new TagSearch(kernels, grid);
    fit = new PooledFit(kernels, workers);
    points = new Points(kernels, workers);
  }

  /**
   * Makes this the plan for {@code sign} times some scores, of which there may be more than points.
   */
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
    if (points.isConstant() || points.size() < MIN_FILTERED) {
      return fit(findLevels(points));
    }
    if (FullSort.isPresorted(scores, points.size())) {
      return fullSort().projectPresorted(points, scores, sign);
    }
    BucketTable table = filterBuckets();
    if (FullSort.pays(filter, table, points.size(), kernels)) {
      return sortAll();
    }
    countSurvivors(table);
    return fit(walkKept(table));
  }

  /** Returns null if more than {@code most} points would have to be sorted, and they are many. */
  public @Nullable Fit projectSortingAtMost(Points points, int most) {
    Levels levels = findLevels(points, most);
    return levels == null ? null : fit(levels);
  }

  /** Returns levels that start at signed scores, all but the first. They hold as a fit does. */
  public Levels findLevels(Points points) {
    return requireNonNull(findLevels(points, Integer.MAX_VALUE));
  }

  private @Nullable Levels findLevels(Points points, int mostSorted) {
    this.points = points;
    if (points.isConstant() || points.size() < MIN_FILTERED) {
      return points.isConstant() ? walk.ofEqual(points) : walkAll();
    }
    BucketTable table = filterBuckets();
    return countSurvivors(table) > mostSorted ? null : walkKept(table);
  }

  private Fit fit(Levels levels) {
    return fit.of(points, levels, placement.of(scores, points.size(), sign));
  }

  /** Returns how many buckets suit a number of points: 60√n was fastest from 3·10⁵ to 10⁷. */
  public static int bucketsFor(double size) {
    double most = Math.max(size / 8, Math.min(size / 4, CHEAP_BUCKETS));
    return (int) Math.max(1, Math.min(MAX_BUCKETS, Math.min(most, 60 * Math.sqrt(size))));
  }

  private void makeParts() {
    int wanted = Integer.highestOneBit(points.size() / POINTS_PER_PART);
    partCount = Math.max(1, Math.min(MAX_PARTS, wanted));
    while (parts.size() < partCount) {
      parts.add(new Part(kernels, search));
    }
  }

  private Levels walkAll() {
    int size = points.size();
    makeParts();
    walk.begin(size);
    survivors.takeAll(scores, sign, points);
    survivors.sort(0, size, parts.get(0).sorter);
    survivors.walkAll(walk, size);
    return walk.end();
  }

  private Fit sortAll() {
    sorted = sorted == null ? new SortedScores(kernels) : sorted;
    sorted.of(scores, points.size(), sign);
    return fullSort().project(points, scores, sign, sorted.indices(), sorted.keys());
  }

  private FullSort fullSort() {
    fullSort = fullSort == null ? new FullSort(kernels, workers) : fullSort;
    return fullSort;
  }

  private int countSurvivors(BucketTable table) {
    ties.find(scores, points.size(), grid, table, filter);
    return survivors.layOut(filter, table, ties);
  }

  private Levels walkKept(BucketTable table) {
    survivors.allocate(survivors.start(filter.count()), points);
    collectSurvivors();
    workers.run(partCount, sortPart);
    walk.begin(points.size());
    survivors.walkKept(walk, filter, table, ties);
    return walk.end();
  }

  private BucketTable filterBuckets() {
    makeParts();
    grid.fit(scores, points.size(), sign, bucketsFor(points.size()));
    search.reserve(points.size());
    workers.run(partCount, sumPart);
    BucketTable table = parts.get(0).table;
    for (int part = 1; part < partCount; part++) {
      table.addAll(parts.get(part).table);
    }
    filter.filter(table, points.min(), points.max());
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
    search.mark(filter, ties);
    for (int number = 0; number < partCount; number++) {
      parts.get(number).collector.pruneAll();
    }
    for (int kept = 0; kept < filter.count(); kept++) {
      int bucket = filter.bucket(kept);
      if (ties.isTied(bucket)) {
        continue;
      }
      // The first part's table holds the totals, so its share is what the others leave.
      int end = survivors.start(kept + 1);
      for (int number = partCount - 1; number > 0; number--) {
        end -= (int) parts.get(number).table.count(bucket);
        parts.get(number).collector.keep(bucket, end);
      }
      parts.get(0).collector.keep(bucket, survivors.start(kept));
    }
    if (survivors.start(filter.count()) > 0) {
      workers.run(partCount, collectPart);
    }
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
