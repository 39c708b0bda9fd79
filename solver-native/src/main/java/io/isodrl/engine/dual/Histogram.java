package io.isodrl.engine.dual;

import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.BucketTable;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.kernel.ScoreGrid;
import io.isodrl.engine.points.Points;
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

  private final Kernels kernels;
  private final Workers workers;
  private final ScoreGrid grid = new ScoreGrid();
  private final BucketTable[] tables = new BucketTable[PARTS];
  private final IntConsumer sumPart = this::sumPart;
  private final double[] risks = new double[2 * BINS];
  private final double[] masses = new double[2 * BINS];
  private final Points summary;
  private Points points;

  Histogram(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    summary = new Points(kernels, workers);
    points = summary;
    Arrays.setAll(tables, part -> new BucketTable());
  }

  void count(Points points) {
    this.points = points;
    grid.span(points.min(), points.max(), BINS);
    workers.run(PARTS, sumPart);
    for (int part = 1; part < PARTS; part++) {
      tables[0].addAll(tables[part]);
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
    BucketTable table = tables[0];
    int count = 0;
    for (int bin = 0; bin < BINS; bin++) {
      double mass = table.mass(bin);
      if (mass > 0) {
        double mean = table.sum(bin) / mass;
        double deviation = Math.sqrt(Math.max(0, table.squares(bin) / mass - mean * mean));
        for (int side = 1 - perBin; side < perBin; side += 2) {
          risks[count] = mean + side * deviation;
          masses[count++] = mass / perBin;
        }
      }
    }
    return summary.load(risks, masses, count);
  }

  private void sumPart(int part) {
    tables[part].clear(BINS);
    double[] values = points.risks();
    int end = Workers.partStart(part + 1, PARTS, points.size());
    for (int from = Workers.partStart(part, PARTS, points.size()), to; from < end; from = to) {
      Workers.checkInterrupt();
      to = Workers.sliceEnd(from, end);
      kernels.sumBuckets(values, values, points.masses(), from, to, grid, tables[part], null);
    }
  }
}
