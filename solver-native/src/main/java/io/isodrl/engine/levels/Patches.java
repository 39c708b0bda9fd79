package io.isodrl.engine.levels;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Pools values in place where few of them fall, and touches no others. patches.h is its twin.
 *
 * <p><b>Definitions.</b> A <em>patch</em> is a stretch of points that share their mean. Every other
 * point keeps its value. A <em>fall</em> is a point whose value is below the one before, with which
 * it therefore shares a level. For a descending order, values are negated on the way in and out.
 *
 * <p><b>Invariant.</b> Up to the last point taken, the values never fall. A patch is started from
 * each stretch of falls, and swallows the violators on either side. This is the pooling of adjacent
 * violators in one of its possible orders, all of which give the same fit.
 *
 * <p><b>Cost.</b> A point or a patch is swallowed at most once, so O(n). Falls are found without a
 * branch, and the points between patches cost nothing more.
 */
final class Patches {
  /** A patch of up to this many points is written without a loop over its length. */
  private static final int SHORT = 4;

  /** From this many patches on, their rate so far predicts how much room the rest need. */
  private static final int MANY = 2048;

  private final long[] falls = new long[Kernels.CHUNK / Long.SIZE];

  // Patch 0 is an empty one before the first point, which nothing can swallow.
  private int[] froms = {0};
  private int[] tos = {0};
  private double[] means = {Double.NEGATIVE_INFINITY};

  /** Each patch's mass, unless every point's is 1. */
  private double[] totals = Buffers.NO_DOUBLES;

  private int last;
  private int size;
  private double[] values = Buffers.NO_DOUBLES;
  private double @Nullable [] masses;
  private double sign;

  /** Starts on points that all have mass. A point's value must be there by the time it is taken. */
  void begin(double[] values, int size, double @Nullable [] masses, double sign) {
    this.values = values;
    this.size = size;
    this.masses = masses;
    this.sign = sign;
    last = 0;
    totals = Buffers.atLeast(totals, masses == null ? 0 : means.length);
  }

  /** Takes the next points by their sums Σp and Σpr, given that they all share one level. */
  void takePooled(int from, int to, double mass, double sum) {
    grow(from, to, mass, sign * sum, to);
  }

  /** Takes the next points, of which only the first may be a fall. */
  void takeInOrder(int from, int to) {
    if (last > 0 && tos[last] == from) {
      int open = last--;
      grow(froms[open], from, total(open), total(open) * means[open], to);
    } else if (from > 0 && sign * values[from - 1] > sign * values[from]) {
      start(from - 1, from + 1, to);
    }
  }

  /** Takes the next chunk of points. */
  void take(int from, int to) {
    takeInOrder(from, to);
    markFalls(from, to);
    for (int i = next(tos[last] + 1, 0, from, to); i < to; i = next(tos[last] + 1, 0, from, to)) {
      start(i - 1, next(i + 1, -1, from, to), to);
    }
  }

  /** Sets a bit for each fall among some points but the first. */
  private void markFalls(int from, int to) {
    for (int start = from; start < to; start += Long.SIZE) {
      long bits = 0;
      for (int i = Math.min(to, start + Long.SIZE) - 1; i >= Math.max(from + 1, start); i--) {
        // Adding zero makes the difference of equal values positive.
        bits =
            2 * bits
                + (Double.doubleToRawLongBits(sign * (values[i] - values[i - 1]) + 0.0) >>> 63);
      }
      falls[(start - from) / Long.SIZE] = start == from ? 2 * bits : bits;
    }
  }

  /** Returns the chunk's first fall from a point on, or with {@code flip} -1 its first other. */
  private int next(int point, long flip, int from, int to) {
    for (int i = Math.max(0, point - from); i < to - from; i = (i | 63) + 1) {
      long later = (falls[i >>> 6] ^ flip) >>> i;
      if (later != 0) {
        return from + i + Long.numberOfTrailingZeros(later);
      }
    }
    return to;
  }

  /** Starts a patch from two points or more. */
  private void start(int from, int to, int limit) {
    double mass = mass(from) + mass(from + 1);
    double sum = mass(from) * values[from] + mass(from + 1) * values[from + 1];
    for (int i = from + 2; i < to; i++) {
      mass += mass(i);
      sum += mass(i) * values[i];
    }
    grow(from, to, mass, sign * sum, limit);
  }

  /**
   * Stores a patch once it has swallowed every violator before {@code limit}, equal ones at once.
   */
  private void grow(int from, int to, double mass, double sum, int limit) {
    int before = last;
    double mean = sum / mass;
    while (true) {
      if (to < limit && sign * values[to] < mean) {
        do {
          double value = values[to];
          double more = mass(to++);
          while (to < limit && values[to] == value) {
            more += mass(to++);
          }
          mass += more;
          sum += more * sign * value;
        } while (to < limit && sign * values[to] * mass < sum);
      } else if (from > tos[before] && sign * values[from - 1] > mean) {
        int floor = tos[before];
        do {
          double value = values[--from];
          double more = mass(from);
          while (from > floor && values[from - 1] == value) {
            more += mass(--from);
          }
          mass += more;
          sum += more * sign * value;
        } while (from > floor && sign * values[from - 1] * mass > sum);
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
    double factor = last < MANY ? 16 : 1.25 * size / taken;
    int capacity = (int) Math.min(size / 2.0 + 2, Math.max(1.5, factor) * last);
    froms = Arrays.copyOf(froms, capacity);
    tos = Arrays.copyOf(tos, capacity);
    means = Arrays.copyOf(means, capacity);
    totals = Arrays.copyOf(totals, masses == null ? 0 : capacity);
  }

  /** Gives the patches' points their means, and lets go of the arrays. */
  void finish() {
    for (int patch = 1; patch <= last; patch++) {
      int from = froms[patch];
      int to = tos[patch];
      // Adding zero keeps a negated zero positive.
      double value = sign * means[patch] + 0.0;
      if (to - from <= SHORT) {
        values[from] = value;
        values[(from + to - 1) >>> 1] = value;
        values[(from + to) >>> 1] = value;
        values[to - 1] = value;
      } else {
        Arrays.fill(values, from, to, value);
      }
    }
    begin(Buffers.NO_DOUBLES, 0, null, sign);
  }
}
