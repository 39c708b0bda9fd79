package io.isodrl.engine.total;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.prune.HullFilter;
import io.isodrl.engine.prune.PathWalk;
import io.isodrl.engine.sort.DistributionSort;
import io.isodrl.threads.Workers;

/** The points of the kept buckets, side by side and bucket after bucket. */
final class Survivors {
  private int[] starts = Buffers.NO_INTS;
  private double[] keys = Buffers.NO_DOUBLES;
  private double[] risks = Buffers.NO_DOUBLES;
  private double[] masses = Buffers.NO_DOUBLES;
  private boolean weighted;

  /**
   * Gives each kept bucket a range, which is empty if its points are known to be tied, and returns
   * their total length.
   */
  int layOut(HullFilter filter, BucketTable table, Ties ties) {
    starts = Buffers.atLeast(starts, filter.count() + 1);
    for (int kept = 0; kept < filter.count(); kept++) {
      int bucket = filter.bucket(kept);
      starts[kept + 1] = starts[kept] + (ties.isTied(bucket) ? 0 : (int) table.count(bucket));
    }
    return starts[filter.count()];
  }

  void allocate(int size, Points points) {
    weighted = points.masses() != null;
    keys = Buffers.atLeast(keys, size);
    risks = Buffers.atLeast(risks, size);
    masses = Buffers.atLeast(masses, weighted ? size : 0);
  }

  int start(int kept) {
    return starts[kept];
  }

  void put(int place, double key, int point, Points points) {
    keys[place] = key;
    risks[place] = points.risks()[point];
    if (weighted) {
      masses[place] = points.mass(point);
    }
  }

  /** Takes every point, in input order. */
  void takeAll(double[] scores, double sign, Points points) {
    allocate(points.size(), points);
    for (int i = 0; i < points.size(); i++) {
      put(i, scores[i] * sign + 0.0, i, points);
    }
  }

  /** Takes only a range of points that are already sorted. */
  void takeSorted(double[] sortedKeys, int[] sortedPoints, int from, int to, Points points) {
    allocate(to - from, points);
    for (int i = from; i < to; i++) {
      put(i - from, sortedKeys[i], sortedPoints[i], points);
    }
  }

  /** Sorts a range by key. */
  void sort(int from, int to, Sorter sorter) {
    int sorted = from + 1;
    while (sorted < to && keys[sorted - 1] <= keys[sorted]) {
      sorted++;
    }
    if (sorted < to) {
      sorter.sortKeys(keys, from, to);
      sorter.follow(risks, from, to);
      if (weighted) {
        sorter.follow(masses, from, to);
      }
    }
  }

  /** Sorts a range of keys, and moves the risks and masses with them. One thread's own. */
  static final class Sorter {
    private final DistributionSort sort;
    private int[] order = Buffers.NO_INTS;
    private double[] spare = Buffers.NO_DOUBLES;

    Sorter(Kernels kernels) {
      sort = new DistributionSort(kernels);
    }

    private void sortKeys(double[] keys, int from, int to) {
      order = Buffers.atLeast(order, to - from);
      spare = Buffers.atLeast(spare, to - from);
      for (int i = 0; i < to - from; i++) {
        order[i] = i;
        spare[i] = keys[from + i];
      }
      sort.sort(spare, order, 0, to - from);
      System.arraycopy(spare, 0, keys, from, to - from);
    }

    private void follow(double[] values, int from, int to) {
      System.arraycopy(values, from, spare, 0, to - from);
      for (int i = 0; i < to - from; i++) {
        values[from + i] = spare[order[i]];
      }
    }
  }

  void walkAll(PathWalk walk, int size) {
    walk.walkAll(keys, risks, weighted ? masses : null, 0, size);
  }

  /** Walks all that has been taken, as one kept bucket. */
  void walkOne(PathWalk walk, HullFilter filter, int kept, int size) {
    walk.walkKept(filter, kept, keys, risks, weighted ? masses : null, 0, size);
  }

  void walkKept(PathWalk walk, HullFilter filter, BucketTable table, Ties ties) {
    for (int kept = 0; kept < filter.count(); kept++) {
      Workers.checkInterrupt();
      int bucket = filter.bucket(kept);
      if (ties.isTied(bucket)) {
        walk.walkTied(filter, kept, ties.key(bucket), table.mass(bucket), table.sum(bucket));
      } else {
        walk.walkKept(
            filter, kept, keys, risks, weighted ? masses : null, starts[kept], starts[kept + 1]);
      }
    }
  }
}
