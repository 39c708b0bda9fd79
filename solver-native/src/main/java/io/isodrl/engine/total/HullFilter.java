package io.isodrl.engine.total;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.BucketTable;
import java.util.Arrays;

/**
 * Finds the buckets that may hold a boundary between levels, from their sums alone.
 *
 * <p>The hull of the buckets' ends lies on or above the true hull, so no corner of the true hull is
 * above it. Whatever the order inside a bucket with sums W, S and Q, at the fraction t of its mass
 * the path is at most √(t(1 − t)(WQ − S²)) below its chord (Cauchy–Schwarz). If the bucket's ends
 * are a and b above the hull, the path therefore stays clear of it when 4ab &gt; WQ − S². It also
 * does if risks at the two ends of their range could not take it down by a and up by b within W,
 * which is the sharper test for indicators. Heights are lowered, and the other terms raised, by a
 * bound on their rounding, so doubt keeps a bucket.
 *
 * <p>The kept buckets are numbered in order. The cost is O(buckets).
 */
public final class HullFilter {
  /** Four times the unit roundoff, which covers the few operations behind each term. */
  private static final double ROUNDING = 0x1p-51;

  /** Covers squares that underflowed. */
  private static final double UNDERFLOW = 1e-290;

  private static final int FIELDS = 4;

  private final PoolAdjacentViolators hull = new PoolAdjacentViolators();
  private final BucketHull builder = new BucketHull();
  private int[] buckets = Buffers.NO_INTS;
  private double[] fields = Buffers.NO_DOUBLES;
  private int count;
  private double min;
  private double max;

  /** Filters a table of risks from {@code min} to {@code max}. */
  public void filter(BucketTable table, double min, double max) {
    this.min = min;
    this.max = max;
    hull.clear(table.buckets());
    builder.build(table, hull);
    double[] slopes = hull.finish();
    count = 0;
    for (int level = 0; level < hull.count(); level++) {
      int end = hull.end(level, table.buckets());
      filterLevel(table, (int) hull.starts()[level], end, slopes[level], hull.masses()[level]);
    }
  }

  /** The first and the last bucket touch the hull, so a run of pooled ones never spans levels. */
  private void filterLevel(BucketTable table, int from, int to, double slope, double levelMass) {
    double height = -heightError(table, from, to, levelMass);
    double pooledMass = 0;
    double pooledSum = 0;
    while (table.mass(to - 1) == 0) {
      to--;
    }
    for (int bucket = from; bucket < to; bucket++) {
      double mass = table.mass(bucket);
      double sum = table.sum(bucket);
      double next = height + (sum - slope * mass);
      if (mass == 0 || (bucket < to - 1 && staysClear(table, bucket, slope, height, next))) {
        pooledMass += mass;
        pooledSum += sum;
      } else {
        keep(bucket, slope, height, pooledMass, pooledSum);
        pooledMass = 0;
        pooledSum = 0;
      }
      height = next;
    }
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
  int pieces() {
    return hull.count();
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
