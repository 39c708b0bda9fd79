package io.isodrl.engine.levels;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import io.isodrl.threads.Workers;

/**
 * Pools points in order by index where levels are too many to prune. O(n).
 *
 * <p>A kernel fits each chunk on its own, and {@link Patches} pool what falls from one chunk to the
 * next. A chunk's levels lie within those of the whole, so their means can stand in for the risks.
 */
final class ChunkPooling {
  private final Kernels kernels;
  private final Patches patches = new Patches();

  ChunkPooling(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Writes the fitted values of points that all have mass, as working risks. */
  void pool(Points points, Gaps gaps, boolean descending, double[] values) {
    double sign = descending ? -1 : 1;
    patches.begin(values, points.size(), points.masses(), sign);
    int from = 0;
    for (int gap = 0; gap < gaps.count; from = gaps.tos[gap++]) {
      poolRange(points, from, gaps.froms[gap], sign, values);
      patches.takePooled(gaps.froms[gap], gaps.tos[gap], gaps.masses[gap], gaps.sums[gap]);
    }
    poolRange(points, from, points.size(), sign, values);
    patches.finish();
  }

  private void poolRange(Points points, int from, int end, double sign, double[] values) {
    for (int to; from < end; from = to) {
      Workers.checkInterrupt();
      to = from + Math.min(Kernels.CHUNK, end - from);
      if (kernels.poolPoints(points.risks(), points.masses(), from, to, sign, values)) {
        patches.takeInOrder(from, to);
      } else {
        patches.take(from, to);
      }
    }
  }
}
