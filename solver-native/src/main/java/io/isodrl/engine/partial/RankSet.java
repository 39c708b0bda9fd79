package io.isodrl.engine.partial;

import java.util.Arrays;

/**
 * A set of small integers with a fast predecessor: a bit set, a bit set of its words, and so on.
 */
final class RankSet {
  private final long[][] layers;
  private int depth;

  RankSet(int capacity) {
    layers = new long[depthFor(capacity)][];
    Arrays.setAll(layers, layer -> new long[words(capacity, layer)]);
  }

  private static int depthFor(int size) {
    return (Integer.SIZE - Integer.numberOfLeadingZeros(size | 1) + 5) / 6;
  }

  private static int words(int size, int layer) {
    return (int) ((long) size >>> (6 * layer + 6)) + 1;
  }

  /** Empties the set, for members below {@code size}. */
  void clear(int size) {
    depth = depthFor(size);
    for (int layer = 0; layer < depth; layer++) {
      Arrays.fill(layers[layer], 0, words(size, layer), 0);
    }
  }

  void add(int rank) {
    for (int layer = 0; layer < depth; layer++, rank >>>= 6) {
      layers[layer][rank >>> 6] |= 1L << rank;
    }
  }

  void remove(int rank) {
    for (int layer = 0; layer < depth; layer++, rank >>>= 6) {
      long[] words = layers[layer];
      words[rank >>> 6] &= ~(1L << rank);
      if (words[rank >>> 6] != 0) {
        return;
      }
    }
  }

  /** Returns the largest member below {@code rank}, or -1. */
  int before(int rank) {
    for (int layer = 0; layer < depth; layer++, rank >>>= 6) {
      long lower = layers[layer][rank >>> 6] & ((1L << rank) - 1);
      if (lower != 0) {
        int found = (rank & -64) | (63 - Long.numberOfLeadingZeros(lower));
        for (int finer = layer - 1; finer >= 0; finer--) {
          found = found << 6 | (63 - Long.numberOfLeadingZeros(layers[finer][found]));
        }
        return found;
      }
    }
    return -1;
  }
}
