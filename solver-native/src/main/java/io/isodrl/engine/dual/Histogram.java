package io.isodrl.engine.dual;

import io.isodrl.engine.data.Points;
import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.BucketTable;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.kernel.ScoreGrid;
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
  private final double[] means = new double[BINS];
  private final double[] masses = new double[BINS];
  private final double[] pairRisks = new double[2 * BINS];
  private final double[] pairMasses = new double[2 * BINS];
  private final Points pairs = new Points();
  private final Points bins = new Points();
  private Points points = bins;

  Histogram(Kernels kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
    Arrays.setAll(tables, part -> new BucketTable());
  }

  /** Returns the bins, in units of their own relative to those of {@code points}. */
  Points of(Points points) {
    this.points = points;
    grid.span(points.min(), points.max(), BINS);
    workers.run(PARTS, sumPart);
    BucketTable table = tables[0];
    for (int part = 1; part < PARTS; part++) {
      table.addAll(tables[part]);
    }
    int count = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int bin = 0; bin < BINS; bin++) {
      if (table.mass(bin) > 0) {
        masses[count] = table.mass(bin);
        means[count] = table.sum(bin) / table.mass(bin);
        min = Math.min(min, means[count]);
        max = Math.max(max, means[count]);
        count++;
      }
    }
    return bins.load(means, masses, count, min, max);
  }

  /**
   * Returns the last bins as two points each, which have the bin's variance as well as its mean.
   */
  Points asPairs() {
    BucketTable table = tables[0];
    int count = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int bin = 0; bin < BINS; bin++) {
      double mass = table.mass(bin);
      if (mass > 0) {
        double mean = table.sum(bin) / mass;
        double deviation = Math.sqrt(Math.max(0, table.squares(bin) / mass - mean * mean));
        min = Math.min(min, mean - deviation);
        max = Math.max(max, mean + deviation);
        for (int side = -1; side <= 1; side += 2) {
          pairRisks[count] = mean + side * deviation;
          pairMasses[count++] = mass / 2;
        }
      }
    }
    return pairs.load(pairRisks, pairMasses, count, min, max);
  }

  private void sumPart(int part) {
    tables[part].clear(BINS);
    double[] risks = points.risks();
    int end = Workers.partStart(part + 1, PARTS, points.size());
    for (int from = Workers.partStart(part, PARTS, points.size()), to; from < end; from = to) {
      Workers.checkInterrupt();
      to = Workers.sliceEnd(from, end);
      kernels.sumBuckets(risks, risks, points.masses(), from, to, grid, tables[part], null);
    }
  }
}
