package io.isodrl.engine.prune;

import io.isodrl.engine.bucket.BucketTable;
import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.PoolAdjacentViolators;
import java.util.Arrays;

/**
 * Finds the buckets that may hold a boundary between levels, from their sums alone.
 *
 * <p><b>Definitions.</b> Put the points in order, and draw the <em>path</em> through (Σp, Σpr)
 * after each. The fitted values are the slopes of its lower convex hull (Barlow, Bartholomew,
 * Bremner and Brunk, 1972, section 1.2), so a level starts where that hull has a corner. A
 * <em>bucket</em> is a stretch of the order of which only the count k and the sums W = Σp, S = Σpr
 * and Q = Σpr² are known. The <em>rough hull</em> is that of the buckets' ends, and a
 * <em>height</em> is a distance above it.
 *
 * <p><b>Invariant.</b> Every corner of the true hull is in a kept bucket, or at the start of one.
 * The rough hull joins points of the path, so it is on or above the true hull, and a corner has a
 * height of at most 0. A bucket whose ends have heights a, b &gt; 0 is pruned if, in whatever order
 * its points come, its path cannot come down to 0. Either of two tests shows that:
 *
 * <ul>
 *   <li>At the fraction t of the bucket's mass, the path is at most √(t(1 − t)(WQ − S²)) below its
 *       chord, by Cauchy–Schwarz. The chord's height (1 − t)a + tb is at least 2√(t(1 − t)ab). So
 *       4ab &gt; WQ − S² is enough.
 *   <li>The height falls no faster than slope − min for each unit of mass, and rises no faster than
 *       max − slope. So a/fall + b/rise &gt; W is enough, which is sharper for indicators.
 * </ul>
 *
 * <p>Equal neighbours always share a level, so a bucket of zeros that follows another is pruned
 * too.
 *
 * <p><b>Rounding.</b> With unit roundoff u, a sum of k terms is off by at most ku·Σ|term| (Higham,
 * 2002, section 4.2). Every margin errs towards keeping a bucket:
 *
 * <ul>
 *   <li>A height sums S − slope·W over the m buckets of one piece of the hull, the longest of which
 *       has K points. Both Σp|r| and |slope|·ΣW are at most √(ΣW·ΣQ), so heights are lowered by
 *       4u(2K + m + 4) times that root.
 *   <li>W, Q and S² are each off by at most about ku times W, Q and WQ. So W is raised by 4u(k +
 *       2).
 *   <li>Squares can underflow, so the right-hand sides are raised by a tiny constant.
 * </ul>
 *
 * <p><b>Cost.</b> Three passes over the buckets. For noisy risks the path rises about n^⅓ above its
 * hull, so only a few percent of the points are in kept buckets.
 */
public final class HullFilter {
  /** Four times the unit roundoff, which covers the few operations behind each term. */
  private static final double ROUNDING = 0x1p-51;

  /** Covers squares that underflowed. */
  private static final double UNDERFLOW = 1e-290;

  private static final int FIELDS = 4;

  private final PoolAdjacentViolators hull;
  private final BucketHull builder;
  private int[] buckets = Buffers.NO_INTS;
  private double[] fields = Buffers.NO_DOUBLES;
  private int count;
  private int pieces;
  private double min;
  private double max;

  public HullFilter(Kernels kernels) {
    hull = new PoolAdjacentViolators(kernels);
    builder = new BucketHull(kernels);
  }

  /** Filters a table of risks from {@code min} to {@code max}. */
  public void filter(BucketTable table, double min, double max) {
    this.min = min;
    this.max = max;
    hull.clear(table.buckets());
    builder.build(table, hull);
    Levels rough = hull.finish();
    pieces = rough.count();
    count = 0;
    for (int level = 0; level < pieces; level++) {
      int end = rough.end(level, table.buckets());
      filterLevel(
          table, (int) rough.starts()[level], end, rough.means()[level], rough.masses()[level]);
    }
  }

  /** The first and the last bucket touch the hull, so a run of pooled ones never spans levels. */
  private void filterLevel(BucketTable table, int from, int to, double slope, double levelMass) {
    double height = -heightError(table, from, to, levelMass);
    double pooledMass = 0;
    double pooledSum = 0;
    boolean followsZeros = false;
    while (table.mass(to - 1) == 0) {
      to--;
    }
    for (int bucket = from; bucket < to; bucket++) {
      double mass = table.mass(bucket);
      double sum = table.sum(bucket);
      double next = height + (sum - slope * mass);
      boolean isZeros = min == 0 && sum == 0;
      boolean goesOn = isZeros && followsZeros;
      followsZeros = mass == 0 ? followsZeros : isZeros;
      if (mass == 0
          || (bucket < to - 1 && (goesOn || staysClear(table, bucket, slope, height, next)))) {
        pooledMass += mass;
        pooledSum += sum;
      } else {
        keep(bucket, slope, height, pooledMass, pooledSum);
        pooledMass = 0;
        pooledSum = 0;
      }
      height = next;
    }
    assert pooledMass == 0 : "the last bucket of a piece is kept";
  }

  private boolean staysClear(BucketTable table, int bucket, double slope, double a, double b) {
    double mass = table.mass(bucket);
    double sum = table.sum(bucket);
    double rounded = mass * (1 + ROUNDING * (table.count(bucket) + 2));
    double floor = UNDERFLOW * (1 + mass);
    double fall = slope - min;
    double rise = max - slope;
    return a > 0
        && b > 0
        && (4 * a * b > rounded * table.squares(bucket) - sum * sum + floor
            || (fall > 0 && rise > 0 && a * rise + b * fall > rounded * fall * rise + floor));
  }

  /** A sum of k terms is off by at most k roundings of Σp|r|, which is at most √(WQ). */
  private static double heightError(BucketTable table, int from, int to, double levelMass) {
    double squares = UNDERFLOW;
    double longest = 0;
    for (int bucket = from; bucket < to; bucket++) {
      squares += table.squares(bucket);
      if (table.count(bucket) > longest) {
        longest = table.count(bucket);
      }
    }
    return ROUNDING * (2 * longest + (to - from) + 4) * Math.sqrt(levelMass) * Math.sqrt(squares);
  }

  private void keep(int bucket, double slope, double height, double pooledMass, double pooledSum) {
    if (count == buckets.length) {
      buckets = Arrays.copyOf(buckets, Math.max(16, 2 * count));
      fields = Arrays.copyOf(fields, FIELDS * buckets.length);
    }
    buckets[count] = bucket;
    fields[FIELDS * count] = slope;
    fields[FIELDS * count + 1] = height;
    fields[FIELDS * count + 2] = pooledMass;
    fields[FIELDS * count + 3] = pooledSum;
    count++;
  }

  /** Returns the number of straight pieces in the hull of the buckets. */
  public int pieces() {
    return pieces;
  }

  /** Returns the number of kept buckets. */
  public int count() {
    return count;
  }

  public int bucket(int kept) {
    return buckets[kept];
  }

  /** Returns the slope of the hull beneath a kept bucket. */
  public double slope(int kept) {
    return fields[FIELDS * kept];
  }

  /** Returns a lower bound on the path's height above the hull where a kept bucket starts. */
  public double height(int kept) {
    return fields[FIELDS * kept + 1];
  }

  /** Returns Σp over the pruned buckets between this kept one and the one before. */
  public double pooledMass(int kept) {
    return fields[FIELDS * kept + 2];
  }

  /** Returns Σpr over the same. */
  public double pooledSum(int kept) {
    return fields[FIELDS * kept + 3];
  }
}
