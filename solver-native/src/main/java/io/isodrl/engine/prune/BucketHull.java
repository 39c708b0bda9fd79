package io.isodrl.engine.prune;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.PoolAdjacentViolators;

/**
 * The lower convex hull of the path through the ends of the buckets.
 *
 * <p>Pooling noisy buckets one by one is mostly mispredicted branches. So a rough hull is made from
 * groups of them, and only the few ends that are not above it are offered as corners. An end that
 * rounding loses leaves a hull that is a little higher, which is safe for pruning.
 */
final class BucketHull {
  /** Balances the pooling of the groups against that of the ends beneath their hull. */
  private static final int GROUP = 16;

  private final PoolAdjacentViolators rough;

  BucketHull(Kernels kernels) {
    rough = new PoolAdjacentViolators(kernels);
  }

  /** Pushes blocks, which start at bucket numbers, onto an empty hull. */
  void build(BucketTable table, PoolAdjacentViolators hull) {
    int buckets = table.buckets();
    rough.clear(buckets);
    for (int from = 0; from < buckets; from += GROUP) {
      double mass = 0;
      double sum = 0;
      for (int bucket = from; bucket < Math.min(from + GROUP, buckets); bucket++) {
        mass += table.mass(bucket);
        sum += table.sum(bucket);
      }
      if (mass > 0) {
        rough.push(mass, sum, from);
      }
    }
    Levels pieces = rough.finish();
    for (int level = 0; level < pieces.count(); level++) {
      refine(
          table,
          (int) pieces.starts()[level],
          pieces.end(level, buckets),
          pieces.means()[level],
          hull);
    }
  }

  private static void refine(
      BucketTable table, int from, int to, double slope, PoolAdjacentViolators hull) {
    double mass = 0;
    double sum = 0;
    double height = 0;
    int start = from;
    for (int bucket = from; bucket < to; bucket++) {
      if (height <= 0 && table.mass(bucket) > 0) {
        if (mass > 0) {
          hull.push(mass, sum, start);
        }
        mass = 0;
        sum = 0;
        start = bucket;
      }
      mass += table.mass(bucket);
      sum += table.sum(bucket);
      height += table.sum(bucket) - slope * table.mass(bucket);
    }
    hull.push(mass, sum, start);
  }
}
