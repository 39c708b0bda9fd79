package io.isodrl.engine.levels;

import io.isodrl.engine.kernel.Kernels;

/** Levels that start at positions, which count from the end if the order is descending. */
public final class IndexPlacement implements Placement {
  /** A level of up to this many points is spread without a loop over its length. */
  private static final int SHORT_LEVEL = 4;

  private final Kernels kernels;
  private int size;
  private boolean descending;

  public IndexPlacement(Kernels kernels) {
    this.kernels = kernels;
  }

  public IndexPlacement of(int size, boolean descending) {
    this.size = size;
    this.descending = descending;
    return this;
  }

  /** Returns the point whose value a new index takes: the last at or before it, else the first. */
  static int pointAt(double index, int size, boolean descending) {
    return (int) Math.max(0, Math.min(size - 1, descending ? Math.ceil(index) : index));
  }

  @Override
  public void spread(Levels levels, double[] perLevel, double[] out, OutputScratch scratch) {
    int count = levels.count();
    for (int k = 0, from = 0, to; k < count; k++, from = to) {
      int level = descending ? count - 1 - k : k;
      to = descending ? size - levels.start(level) : levels.end(level, size);
      double value = perLevel[level];
      if (to - from <= SHORT_LEVEL && from <= size - SHORT_LEVEL) {
        // Later levels overwrite the excess, and a fixed length is never mispredicted.
        for (int i = 0; i < SHORT_LEVEL; i++) {
          out[from + i] = value;
        }
      } else {
        kernels.fill(out, from, to, value);
      }
    }
  }

  @Override
  public int levelAt(Levels levels, double[] point) {
    return levels.levelAt(descending ? size - 1 - Math.ceil(point[0]) : point[0]);
  }
}
