package io.isodrl.engine.window;

import io.isodrl.engine.data.Buffers;
import java.util.Arrays;

/**
 * For each node of a {@link Tier}: the levels that its rows would have on their own, if they are
 * few, and the rows' {@link Spread}.
 */
final class NodeLevels {
  private static final int STALE = -1;
  private static final int MANY = -2;

  private final int maxLevels;

  /** By node: its number of levels, or one of the constants above. */
  private int[] counts = Buffers.NO_INTS;

  private double[] masses = Buffers.NO_DOUBLES;
  private double[] means = Buffers.NO_DOUBLES;
  private double[] spreads = Buffers.NO_DOUBLES;

  NodeLevels(int maxLevels) {
    this.maxLevels = maxLevels;
  }

  void resize(int nodes) {
    masses = new double[Math.multiplyExact(maxLevels, nodes)];
    means = new double[masses.length];
    spreads = new double[Spread.FIELDS * nodes];
    counts = new int[nodes];
  }

  void forget(int node) {
    counts[node] = STALE;
  }

  void forgetAll() {
    Arrays.fill(counts, STALE);
  }

  boolean isStale(int node) {
    return counts[node] == STALE;
  }

  boolean hasMany(int node) {
    return counts[node] == MANY;
  }

  void keep(int node, LevelStack levels, Spread spread) {
    if (levels.count() > maxLevels) {
      keepMany(node, spread);
    } else {
      spread.write(spreads, node);
      System.arraycopy(levels.masses, 0, masses, maxLevels * node, levels.count());
      System.arraycopy(levels.means, 0, means, maxLevels * node, levels.count());
      counts[node] = levels.count();
    }
  }

  void keepMany(int node, Spread spread) {
    spread.write(spreads, node);
    counts[node] = MANY;
  }

  void pushOnto(LevelStack stack, int node) {
    stack.pushLevels(masses, means, maxLevels * node, maxLevels * node + counts[node]);
  }

  void widen(Spread spread, int node) {
    spread.include(spreads, node);
  }
}
