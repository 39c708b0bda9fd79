package io.isodrl.engine.levels;

import io.isodrl.engine.data.Buffers;

/** Ranges of points by index, in order, each of which is known to lie within one level. */
public final class Gaps {
  int count;
  int[] froms = Buffers.NO_INTS;
  int[] tos = Buffers.NO_INTS;
  double[] masses = Buffers.NO_DOUBLES;
  double[] sums = Buffers.NO_DOUBLES;

  /** Empties the list, and makes room for so many. */
  public Gaps clear(int capacity) {
    count = 0;
    froms = Buffers.atLeast(froms, capacity);
    tos = Buffers.atLeast(tos, capacity);
    masses = Buffers.atLeast(masses, capacity);
    sums = Buffers.atLeast(sums, capacity);
    return this;
  }

  /** Adds a range with its sums Σp and Σpr. */
  public void add(int from, int to, double mass, double sum) {
    froms[count] = from;
    tos[count] = to;
    masses[count] = mass;
    sums[count++] = sum;
  }
}
