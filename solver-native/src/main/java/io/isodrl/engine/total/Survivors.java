package io.isodrl.engine.total;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.data.Points;
import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.BucketTable;

/** The points of the kept buckets, side by side and bucket after bucket. */
final class Survivors {
  private int[] starts = Buffers.NO_INTS;
  private int[] indices = Buffers.NO_INTS;
  private double[] keys = Buffers.NO_DOUBLES;
  private double[] risks = Buffers.NO_DOUBLES;
  private double[] masses = Buffers.NO_DOUBLES;
  private boolean weighted;

  /** Makes a range for each kept bucket. */
  void reserve(HullFilter filter, BucketTable table, Points points) {
    starts = Buffers.atLeast(starts, filter.count() + 1);
    for (int kept = 0; kept < filter.count(); kept++) {
      starts[kept + 1] = starts[kept] + (int) table.count(filter.bucket(kept));
    }
    allocate(starts[filter.count()], points);
  }

  /** Takes every point, in input order. */
  void reserveAll(Points points) {
    allocate(points.size(), points);
    for (int i = 0; i < points.size(); i++) {
      indices[i] = i;
    }
  }

  private void allocate(int size, Points points) {
    weighted = points.masses() != null;
    indices = Buffers.atLeast(indices, size);
    keys = Buffers.atLeast(keys, size);
    risks = Buffers.atLeast(risks, size);
    masses = Buffers.atLeast(masses, weighted ? size : 0);
  }

  int start(int kept) {
    return starts[kept];
  }

  int[] indices() {
    return indices;
  }

  double[] keys() {
    return keys;
  }

  /** Sorts a range of indices by score. */
  void sort(int from, int to, double[] scores, double sign, DistributionSort sort) {
    for (int i = from; i < to; i++) {
      keys[i] = scores[indices[i]] * sign + 0.0;
    }
    sort.sort(keys, indices, from, to);
  }

  /** Fetches the risks and masses of a range of indices. */
  void gather(int from, int to, Points points) {
    gather(points.risks(), risks, from, to);
    double[] source = points.masses();
    if (source != null) {
      gather(source, masses, from, to);
    }
  }

  private void gather(double[] source, double[] target, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] = source[indices[i]];
    }
  }

  void walkAll(PathWalk walk, int size) {
    walk.walkAll(keys, risks, weighted ? masses : null, 0, size);
  }

  void walkKept(PathWalk walk, HullFilter filter) {
    for (int kept = 0; kept < filter.count(); kept++) {
      Workers.checkInterrupt();
      walk.walkKept(
          filter, kept, keys, risks, weighted ? masses : null, starts[kept], starts[kept + 1]);
    }
  }
}
