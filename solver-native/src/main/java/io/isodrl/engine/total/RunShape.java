package io.isodrl.engine.total;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.threads.Workers;

/** Cheap signs of which route is fastest for points in order by index. None affects the fit. */
final class RunShape {
  /** Noise gives up to about this many pieces however few the points are. */
  static final int FEW_PIECES = 32;

  /** Where the hull bends less often than every so many runs, walking costs next to nothing. */
  private static final int SPARSE_RUNS = 24;

  /** Without vectors, pooling beats walking only where it bends every so many kept runs. */
  private static final int DENSE_RUNS = 3;

  /** With vectors, pooling also wins where this share of the runs is kept, as for a period. */
  private static final double NEARLY_ALL = 0.99;

  /** Up to this share of peaks among the points, patches win even without vectors. */
  private static final double FEW_PEAKS = 0.25;

  /** Runs in a group, and how many groups noise is too unlikely to put in order. */
  private static final int GROUP = 16;

  private static final int MIN_GROUPS = 64;

  private static final int SAMPLED_RUNS = 32;

  private RunShape() {}

  /**
   * Returns whether the means of the runs follow the order, or with vectors those of short groups
   * of runs. Levels are then too short for the filter to pay.
   */
  static boolean runsAreInOrder(Points points, boolean descending, boolean hasVectors) {
    BucketTable runs = points.runs();
    int group = hasVectors && runs.buckets() >= MIN_GROUPS * GROUP ? GROUP : 1;
    double before = Double.NaN;
    for (int from = 0; from < runs.buckets(); from += group) {
      double mass = 0;
      double sum = 0;
      for (int run = from; run < Math.min(from + group, runs.buckets()); run++) {
        mass += runs.mass(run);
        sum += runs.sum(run);
      }
      if (descending ? sum / mass >= before : sum / mass <= before) {
        return false;
      }
      before = sum / mass;
    }
    return true;
  }

  /** Returns whether pooling the points that a filter has kept beats walking them. */
  static boolean isDense(HullFilter filter, int runs, boolean hasVectors) {
    boolean bendsOften = filter.pieces() > Math.max(FEW_PIECES, runs / SPARSE_RUNS);
    return hasVectors
        ? bendsOften || filter.count() > NEARLY_ALL * runs
        : bendsOften && filter.pieces() > filter.count() / DENSE_RUNS;
  }

  /** Judges by a few runs how often the risks turn from rising to falling. */
  static boolean hasFewPeaks(Points points, boolean descending) {
    double[] risks = points.risks();
    int length = points.runLength();
    int peaks = 0;
    for (int k = 0; k < SAMPLED_RUNS; k++) {
      int from = Workers.partStart(k, SAMPLED_RUNS, points.size() - length);
      boolean fell = true;
      for (int i = from; i < from + length; i++) {
        boolean falls = descending ? risks[i] < risks[i + 1] : risks[i] > risks[i + 1];
        peaks += falls && !fell ? 1 : 0;
        fell = falls;
      }
    }
    return peaks <= FEW_PEAKS * SAMPLED_RUNS * length;
  }
}
