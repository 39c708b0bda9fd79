package io.isodrl.engine.partial.dominance;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.kernel.NativeTree;
import io.isodrl.lanes.Lanes;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Each node's ranks, both exact and coarsened into the {@link Lanes} of a key. Immutable. */
public final class PackedRanks {
  final Lanes lanes;
  final long[] keys;
  private final int[][] ranks;

  /** 1 in each lane that gives several ranks one number. */
  private final long coarseLanes;

  /** For each column of the kernel's short keys, what a rank is multiplied by. */
  private final double[] shortScales;

  /** Takes ranks by column and node, and the number of them in each column. */
  public PackedRanks(int[][] ranks, int nodeCount, IntUnaryOperator distinct) {
    this.ranks = ranks;
    lanes = new Lanes(ranks.length);
    keys = new long[nodeCount];
    long coarse = 0;
    for (int c = 0; c < lanes.count(); c++) {
      double scale = Math.min(1, (double) lanes.largest() / distinct.applyAsInt(c));
      coarse |= lanes.place(scale < 1 ? 1 : 0, c);
      for (int node = 0; node < nodeCount; node++) {
        keys[node] |= lanes.place((long) (ranks[c][node] * scale) + 1, c);
      }
    }
    coarseLanes = coarse;
    shortScales = new double[Math.min(ranks.length, NativeTree.MAX_COLUMNS)];
    Arrays.setAll(
        shortScales, c -> Math.min(1, (double) Character.MAX_VALUE / distinct.applyAsInt(c)));
  }

  /** Gathers the keys of some members of the part that starts at {@code from}. */
  void gather(int[] nodes, int from, int[] members, long[] memberKeys) {
    for (int i = 0; i < members.length; i++) {
      memberKeys[i] = keys[nodes[from + members[i]]];
    }
  }

  /** Returns an empty tree for the short keys of a part, or null if the kernels have none. */
  @Nullable NativeTree openTree(Kernels kernels, int size, int leaves) {
    int coarse = 0;
    for (int c = 0; c < shortScales.length; c++) {
      coarse |= shortScales[c] < 1 ? 1 << c : 0;
    }
    return kernels.openTree(size, leaves, shortScales.length, coarse);
  }

  /** Writes a node's ranks, coarsened to 16 bits each. */
  void writeShortKey(int node, char[] out, int offset) {
    for (int c = 0; c < shortScales.length; c++) {
      out[offset + c] = (char) ((int) (ranks[c][node] * shortScales[c]) + 1);
    }
  }

  boolean hasShortKeysForAll() {
    return shortScales.length == ranks.length;
  }

  long probe(int node) {
    return lanes.probe(keys[node]);
  }

  /** Returns whether a key covers a probe only if its node is truly above the probe's. */
  boolean isExact() {
    return coarseLanes == 0 && ranks.length == lanes.count();
  }

  /** Returns a bit for each of eight keys that shows its node to be above a probe's. */
  int surelyAbove(long[] some, int first, long probe) {
    return ranks.length == lanes.count() ? lanes.covering(some, first, probe - coarseLanes) : 0;
  }

  /** Returns how many nodes, from one position to another, seem by their keys above the first. */
  int countAbove(int[] nodes, int from, int to) {
    long probe = probe(nodes[from]);
    int count = 0;
    for (int i = from + 1; i < to; i++) {
      count += lanes.covers(keys[nodes[i]], probe);
    }
    return count;
  }

  /** Returns whether one node precedes another, given that the other's key covers its probe. */
  boolean confirms(int lower, long probe, int upper, long key) {
    if (ranks.length == lanes.count() && lanes.covers(key, probe - coarseLanes) == 1) {
      return true;
    }
    return precedes(lower, upper);
  }

  boolean precedes(int lower, int upper) {
    for (int[] column : ranks) {
      if (column[lower] > column[upper]) {
        return false;
      }
    }
    return true;
  }
}
