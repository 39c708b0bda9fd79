package io.isodrl.engine.dual;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.bucket.ScoreGrid;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Many points reduced to the means of narrow bins.
 *
 * <p>Its worst case has nearly the same dual variables as theirs. And if the radius binds for the
 * bins it binds for the points, since averaging a shift over bins cannot raise its divergence.
 */
final class Histogram {
  /** Leaves the dual variables good to about ten digits, from a table that stays in the cache. */
  static final int BINS = 2048;

  private static final int PARTS = 4;

  /** Losses are often mostly zero, so from this many points on a bin is summed in four buckets. */
  private static final int MIN_TAKING_TURNS = 1 << 19;

  private final Kernels kernels;
  private final Workers workers;
  private final ScoreGrid grid = new ScoreGrid();
  private final BucketTable[] tables = new BucketTable[PARTS];
  private final BucketTable bins = new BucketTable();
  private final IntConsumer sumPart = this::sumPart;
  private final double[] risks = new double[2 * BINS];
  private final double[] masses = new double[2 * BINS];
  private final Points summary;
  private Points points;
  private int turns;

  Histogram(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    summary = new Points(kernels, workers);
    points = summary;
    Arrays.setAll(tables, part -> new BucketTable());
  }

  void count(Points points) {
    this.points = points;
    turns = points.size() < MIN_TAKING_TURNS ? 1 : 4;
    grid.span(points.min(), points.max(), BINS, turns);
    workers.run(PARTS, sumPart);
    bins.clear(BINS);
    for (BucketTable table : tables) {
      for (int b = 0; b < table.buckets(); b++) {
        bins.add(b / turns, table.count(b), table.mass(b), table.sum(b), table.squares(b));
      }
    }
  }

  /** Returns a point for each bin. It holds until the next call, and has units of its own. */
  Points asMeans() {
    return summarise(1);
  }

  /** The same with two points a bin, which have its variance as well as its mean. */
  Points asPairs() {
    return summarise(2);
  }

  private Points summarise(int perBin) {
    int count = 0;
    for (int bin = 0; bin < BINS; bin++) {
      double mass = bins.mass(bin);
      if (mass > 0) {
        double mean = bins.sum(bin) / mass;
        double deviation = Math.sqrt(Math.max(0, bins.squares(bin) / mass - mean * mean));
        for (int side = 1 - perBin; side < perBin; side += 2) {
          risks[count] = mean + side * deviation;
          masses[count++] = mass / perBin;
        }
      }
    }
    return summary.load(risks, masses, count);
  }

  private void sumPart(int part) {
    int from = Workers.partStart(part, PARTS, points.size());
    int to = Workers.partStart(part + 1, PARTS, points.size());
    kernels.sumBuckets(
        points.risks(), points.risks(), points.masses(), from, to, grid, tables[part], null);
  }
}
