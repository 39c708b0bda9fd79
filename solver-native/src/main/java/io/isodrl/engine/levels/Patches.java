package io.isodrl.engine.levels;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.data.Workers;
import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.points.Points;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Pools points in order by index where levels are too many to prune, and stores only what changes.
 *
 * <p><b>Definitions.</b> A <em>patch</em> is a stretch of points that share their mean. Every other
 * point keeps its risk. A <em>join</em> is a point known to share a level with the one before. That
 * is so if some mean of the points up to it exceeds some mean of those from it on: a level's last
 * points never have a higher mean than the level, nor its first points a lower one. For a
 * descending order, risks are negated on the way in and out.
 *
 * <p><b>Invariant.</b> Up to the last point taken, the values never fall. Every fall is a join. A
 * patch is started from each stretch of joins, and swallows the violators on either side. This is
 * the pooling of adjacent violators in one of its possible orders, all of which give the same fit.
 *
 * <p><b>Cost.</b> A point or a patch is swallowed at most once, so O(n). Joins are found without a
 * branch, and spare most of the mispredicted ones that pooling would take.
 */
public final class Patches {
  /** Points searched for joins at once. They stay in the first-level cache. */
  private static final int CHUNK = 2048;

  /** A patch of up to this many points is written without a loop over its length. */
  private static final int SHORT = 4;

  /** Covers the rounding of two short means, as a share of the largest risk. */
  private static final double ROUNDING = 0x1p-48;

  /** Below this share of joins, only falls are looked for. */
  private static final double FEW_JOINS = 0.02;

  /** From this share on, the longest means pay. */
  private static final double MANY_JOINS = 0.3;

  private static final int MIDDLE_REACH = 3;

  private final Kernels kernels;
  private final long[] joins = new long[CHUNK / Long.SIZE];

  // Patch 0 is an empty one before the first point, which nothing can swallow.
  private int[] froms = {0};
  private int[] tos = {0};

  /** Each patch's mass, unless every point's is 1. */
  private double[] totals = Buffers.NO_DOUBLES;

  private double[] means = {Double.NEGATIVE_INFINITY};
  private int last;
  private int size;
  private double margin;
  private double joinShare;
  private double[] risks = Buffers.NO_DOUBLES;
  private double @Nullable [] masses;
  private double sign;

  Patches(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Starts on points that all have mass. */
  void begin(Points points, boolean descending) {
    risks = points.risks();
    masses = points.masses();
    sign = descending ? -1 : 1;
    size = points.size();
    margin = ROUNDING * Math.max(-points.min(), points.max());
    joinShare = 0;
    last = 0;
    totals = Buffers.atLeast(totals, masses == null ? 0 : means.length);
  }

  /** Takes the next points. */
  public void take(int from, int end) {
    for (int to; from < end; from = to) {
      Workers.checkInterrupt();
      to = from + Math.min(CHUNK, end - from);
      if (last > 0 && tos[last] == from) {
        int open = last--;
        grow(froms[open], from, total(open), total(open) * means[open], to);
      }
      markJoins(from, to);
      for (int i = next(tos[last] + 1, 0, from, to); i < to; i = next(tos[last] + 1, 0, from, to)) {
        int stop = next(i + 1, -1, from, to);
        double mass = mass(i - 1) + mass(i);
        double sum = mass(i - 1) * risks[i - 1] + mass(i) * risks[i];
        for (int j = i + 1; j < stop; j++) {
          mass += mass(j);
          sum += mass(j) * risks[j];
        }
        grow(i - 1, stop, mass, sign * sum, to);
      }
    }
  }

  /** Takes the next points by their sums Σp and Σpr, given that they all share one level. */
  public void takePooled(int from, int to, double mass, double sum) {
    grow(from, to, mass, sign * sum, to);
  }

  /** The more joins the last chunk had, the further it pays to look for them. */
  private void markJoins(int from, int to) {
    int reach =
        masses != null || joinShare < FEW_JOINS
            ? 1
            : joinShare < MANY_JOINS ? MIDDLE_REACH : kernels.maxReach();
    kernels.markJoins(risks, size, from, to, reach, sign, margin, joins);
    int count = 0;
    for (int word = 0; word * Long.SIZE < to - from; word++) {
      count += Long.bitCount(joins[word]);
    }
    joinShare = (double) count / (to - from);
  }

  /** Returns the chunk's first join from a point on, or with {@code flip} -1 its first other. */
  private int next(int point, long flip, int from, int to) {
    for (int i = Math.max(0, point - from); i < to - from; i = (i | 63) + 1) {
      long later = (joins[i >>> 6] ^ flip) >>> i;
      if (later != 0) {
        return from + i + Long.numberOfTrailingZeros(later);
      }
    }
    return to;
  }

  /** Stores a patch once it has swallowed every violator before {@code limit}. */
  private void grow(int from, int to, double mass, double sum, int limit) {
    int before = last;
    double mean = sum / mass;
    while (true) {
      if (to < limit && sign * risks[to] < mean) {
        mass += mass(to);
        sum += mass(to) * sign * risks[to++];
      } else if (from > tos[before] && sign * risks[from - 1] > mean) {
        mass += mass(--from);
        sum += mass(from) * sign * risks[from];
      } else if (means[before] > mean && from == tos[before]) {
        mass += total(before);
        sum += total(before) * means[before];
        from = froms[before--];
      } else {
        break;
      }
      mean = sum / mass;
    }
    last = before + 1;
    if (last == means.length) {
      makeRoom(to);
    }
    froms[last] = from;
    tos[last] = to;
    means[last] = mean;
    if (masses != null) {
      totals[last] = mass;
    }
  }

  private double mass(int i) {
    return masses == null ? 1 : masses[i];
  }

  private double total(int patch) {
    return masses == null ? tos[patch] - froms[patch] : totals[patch];
  }

  /** Expects patches to go on at the rate of the points so far, once those are enough to tell. */
  private void makeRoom(int taken) {
    double factor = last < CHUNK ? CHUNK : 1.25 * size / taken;
    int capacity = (int) Math.min(size / 2.0 + 2, Math.max(1.5, factor) * last);
    froms = Arrays.copyOf(froms, capacity);
    tos = Arrays.copyOf(tos, capacity);
    means = Arrays.copyOf(means, capacity);
    totals = Arrays.copyOf(totals, masses == null ? 0 : capacity);
  }

  /** Returns a point's fitted value, as a working risk. */
  double valueAt(int point) {
    int found = Arrays.binarySearch(froms, 1, last + 1, point);
    int patch = found >= 0 ? found : -found - 2;
    return point < tos[patch] ? sign * means[patch] : risks[point];
  }

  /** Writes every point's. */
  void values(double[] out) {
    System.arraycopy(risks, 0, out, 0, out.length);
    for (int patch = 1; patch <= last; patch++) {
      int from = froms[patch];
      int to = tos[patch];
      double value = sign * means[patch];
      if (to - from <= SHORT) {
        out[from] = value;
        out[(from + to - 1) >>> 1] = value;
        out[(from + to) >>> 1] = value;
        out[to - 1] = value;
      } else {
        Arrays.fill(out, from, to, value);
      }
    }
  }

  /** Lists the levels. They start at positions along the order. */
  Levels list(Levels levels) {
    int most = size;
    for (int patch = 1; patch <= last; patch++) {
      most -= tos[patch] - froms[patch] - 1;
    }
    levels.clear(most);
    int step = (int) sign;
    int patch = step > 0 ? 1 : last;
    for (int position = 0; position < size; ) {
      int i = step > 0 ? position : size - 1 - position;
      if (patch <= last && froms[patch] <= i && i < tos[patch]) {
        levels.add(sign * means[patch], total(patch), position);
        position += tos[patch] - froms[patch];
        patch += step;
      } else {
        levels.add(risks[i], mass(i), position++);
      }
    }
    assert levels.areSound();
    return levels;
  }
}
