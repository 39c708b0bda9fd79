package io.isodrl.engine.window;

import io.isodrl.engine.data.Buffers;

/**
 * Pools adjacent violators. It keeps each level's mean beside its mass, and not where it starts,
 * which no bound needs and for which a window has no room.
 */
final class LevelStack {
  /** Between poolings, others may use these arrays as scratch. */
  double[] means = Buffers.NO_DOUBLES;

  double[] masses = Buffers.NO_DOUBLES;
  private int count;

  void reserve(int capacity) {
    if (means.length < capacity) {
      masses = new double[capacity];
      means = new double[capacity];
    }
  }

  void clear() {
    count = 0;
  }

  int count() {
    return count;
  }

  /** Pushes some rows of positive mass. */
  void pushRows(double[] rowMasses, double[] risks, int rows) {
    for (int row = 0; row < rows; ) {
      row = push(rowMasses, risks, row, rows);
    }
  }

  /** Pushes blocks that are levels among themselves. Once the first stands, so do the rest. */
  void pushLevels(double[] levelMasses, double[] levelMeans, int from, int to) {
    for (int level = from < to ? push(levelMasses, levelMeans, from, to) : to;
        level < to;
        level++) {
      masses[count] = levelMasses[level];
      means[count++] = levelMeans[level];
    }
  }

  /**
   * Pushes one block, which swallows the levels under it that are not lower and the blocks after it
   * that are not higher. Returns the first block that is left. It multiplies to compare, since a
   * wrong guess at a branch would have to wait for a division.
   */
  private int push(double[] blockMasses, double[] blockMeans, int first, int end) {
    int top = count;
    int next = first + 1;
    double mass = blockMasses[first];
    double sum = mass * blockMeans[first];
    do {
      for (; top > 0 && means[top - 1] * mass >= sum; top--) {
        mass += masses[top - 1];
        sum += masses[top - 1] * means[top - 1];
      }
      for (; next < end && blockMeans[next] * mass <= sum; next++) {
        mass += blockMasses[next];
        sum += blockMasses[next] * blockMeans[next];
      }
    } while (top > 0 && means[top - 1] * mass >= sum);
    masses[top] = mass;
    means[top] = sum / mass;
    count = top + 1;
    return next;
  }
}
