package io.isodrl.files.cell;

import java.nio.DoubleBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * Numbers that arrive a few at a time. They are kept in blocks, so that growing copies nothing. The
 * blocks grow with the column, because the garbage collector moves small arrays and not large ones.
 */
final class GrowingNumbers {
  private static final int MIN_BLOCK = 1 << 10;
  private static final int MAX_BLOCK = 1 << 21;

  private final ArrayDeque<double[]> full = new ArrayDeque<>();
  private double[] last = new double[0];
  private int used;
  private int inFull;

  /** Makes one block of the whole column, which then needs no copy at the end. */
  void expect(int size) {
    if (size > inFull + used) {
      int count = inFull + used;
      last = Arrays.copyOf(drain(), size);
      used = count;
      inFull = 0;
    }
  }

  void add(double value) {
    if (used == last.length) {
      grow();
    }
    last[used++] = value;
  }

  void add(DoubleBuffer values) {
    while (values.hasRemaining()) {
      if (used == last.length) {
        grow();
      }
      int count = Math.min(values.remaining(), last.length - used);
      values.get(last, used, count);
      used += count;
    }
  }

  private void grow() {
    full.add(last);
    inFull += used;
    last = new double[Math.max(MIN_BLOCK, Math.min(MAX_BLOCK, inFull / 2))];
    used = 0;
  }

  /** Returns the numbers, and lets the blocks go. */
  double[] drain() {
    double[] all = inFull == 0 && used == last.length ? last : new double[inFull + used];
    for (int at = 0; !full.isEmpty(); at += full.remove().length) {
      System.arraycopy(full.element(), 0, all, at, full.element().length);
    }
    if (inFull > 0 || used < last.length) {
      System.arraycopy(last, 0, all, inFull, used);
    }
    last = new double[0];
    return all;
  }
}
