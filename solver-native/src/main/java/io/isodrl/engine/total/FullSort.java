package io.isodrl.engine.total;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.Ranking;
import io.isodrl.engine.levels.SortedFit;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.threads.Workers;

/**
 * Turns an order by score into one by index, where the scores come sorted or too few points could
 * be pruned. The sorted order then also leads back to the points faster than a search for each.
 */
final class FullSort {
  /**
   * When it pays: more than a share of the points is kept, and the hull has a piece for so many
   * points, since fewer pieces suggest few scores.
   */
  private record Threshold(double keptShare, int pointsPerPiece) {}

  private static final Threshold WITH_VECTORS = new Threshold(0.5, 1024);
  private static final Threshold WITHOUT_VECTORS = new Threshold(0.8, 256);

  /** What a point takes over from the one before: all after a tie, and else nothing. */
  private static final double[] CARRIED = {1, 0};

  private final IndexPlan byIndex;
  private final Points nodes;
  private final Ranking ranking = new Ranking();
  private final SortedFit fit = new SortedFit(ranking);
  private double[] risks = Buffers.NO_DOUBLES;
  private double[] masses = Buffers.NO_DOUBLES;
  private int[] nodeAt = Buffers.NO_INTS;

  FullSort(Kernels kernels, Workers workers) {
    byIndex = new IndexPlan(kernels, workers);
    nodes = new Points(kernels, workers);
  }

  static boolean pays(HullFilter filter, BucketTable table, int size, Kernels kernels) {
    double keptPoints = 0;
    for (int kept = 0; kept < filter.count(); kept++) {
      keptPoints += table.count(filter.bucket(kept));
    }
    Threshold threshold = kernels.hasVectors() ? WITH_VECTORS : WITHOUT_VECTORS;
    return keptPoints > threshold.keptShare * size
        && filter.pieces() > RunShape.FEW_PIECES + size / threshold.pointsPerPiece;
  }

  /** Returns whether two or more scores all rise or all fall. Unsorted ones stop it at once. */
  static boolean isPresorted(double[] scores, int size) {
    boolean rises = scores[0] < scores[1];
    for (int i = 1; i < size; i++) {
      if (rises ? scores[i - 1] >= scores[i] : scores[i - 1] <= scores[i]) {
        return false;
      }
    }
    return true;
  }

  Fit projectPresorted(Points points, double[] scores, double sign) {
    boolean isReversed = scores[0] * sign > scores[1] * sign;
    ranking.ofPresorted(scores, points.size(), sign, isReversed);
    return fit.of(points, byIndex.towards(isReversed).project(points));
  }

  /** Takes the points' numbers in order, and their scores times the sign. */
  Fit project(Points points, double[] scores, double sign, int[] order, double[] keys) {
    int size = points.size();
    double[] given = points.masses();
    risks = gather(points.risks(), order, size, risks);
    masses = given == null ? masses : gather(given, order, size, masses);
    if (hasTies(keys, size)) {
      int count = mergeTies(keys, size, given != null);
      nodes.load(risks, masses, count);
      ranking.of(scores, size, sign, order, nodeAt);
    } else {
      nodes.load(risks, given == null ? null : masses, size);
      ranking.of(scores, size, sign, order, null);
    }
    return fit.of(points, byIndex.towards(false).project(nodes));
  }

  private static double[] gather(double[] values, int[] order, int size, double[] buffer) {
    double[] gathered = Buffers.atLeast(buffer, size);
    for (int from = 0, to; from < size; from = to) {
      Workers.checkInterrupt();
      to = Workers.sliceEnd(from, size);
      for (int rank = from; rank < to; rank++) {
        gathered[rank] = values[order[rank]];
      }
    }
    return gathered;
  }

  private static boolean hasTies(double[] keys, int size) {
    for (int rank = 1; rank < size; rank++) {
      if (keys[rank - 1] == keys[rank]) {
        return true;
      }
    }
    return false;
  }

  /** Replaces the points by their nodes, without a branch on a tie, and returns their number. */
  private int mergeTies(double[] keys, int size, boolean weighted) {
    masses = Buffers.atLeast(masses, size);
    nodeAt = Buffers.atLeast(nodeAt, size);
    int node = 0;
    double mass = 0;
    double sum = 0;
    long previous = Double.doubleToRawLongBits(keys[0]);
    for (int rank = 0; rank < size; rank++) {
      long change = Double.doubleToRawLongBits(keys[rank]) ^ previous;
      int isNew = (int) ((change | -change) >>> 63);
      double p = weighted ? masses[rank] : 1;
      previous ^= change;
      node += isNew;
      mass = mass * CARRIED[isNew] + p;
      sum = sum * CARRIED[isNew] + p * risks[rank];
      masses[node] = mass;
      risks[node] = sum;
      nodeAt[rank] = node;
    }
    for (int k = 0; k <= node; k++) {
      risks[k] = masses[k] > 0 ? risks[k] / masses[k] : 0;
    }
    return node + 1;
  }
}
