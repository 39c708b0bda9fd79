package io.isodrl.cli.table.cell;

import java.util.ArrayDeque;

/** Numbers that arrive one at a time. They are kept in blocks, so that growing copies nothing. */
final class NumberColumn {
  private static final int BLOCK = 1 << 12;

  private final ArrayDeque<double[]> full = new ArrayDeque<>();
  private double[] last = new double[BLOCK];
  private int used;

  void add(double value) {
    if (used == BLOCK) {
      full.add(last);
      last = new double[BLOCK];
      used = 0;
    }
    last[used++] = value;
  }

  /** Returns the numbers, and lets the blocks go. */
  double[] drain() {
    double[] all = new double[full.size() * BLOCK + used];
    int at = 0;
    for (; !full.isEmpty(); at += BLOCK) {
      System.arraycopy(full.remove(), 0, all, at, BLOCK);
    }
    System.arraycopy(last, 0, all, at, used);
    return all;
  }
}
