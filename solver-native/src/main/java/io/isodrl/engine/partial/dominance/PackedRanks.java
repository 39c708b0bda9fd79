package io.isodrl.engine.partial.dominance;

import java.util.function.IntUnaryOperator;

/**
 * Each node's ranks, coarsened into the lanes of one long, so that one subtraction compares all the
 * columns. A spare bit above each lane survives the subtraction if that lane was large enough.
 * Lanes start at 1, which leaves 0 for "no node". Immutable.
 */
public final class PackedRanks {
  /** More lanes would be too coarse to rule anything out. Further columns are compared last. */
  private static final int MAX_LANES = 12;

  final long[] keys;
  private final long spareBits;
  private final int laneBits;
  private final int columns;
  final int[][] ranks;

  /** Takes ranks by column and node, and the number of them in each column. */
  public PackedRanks(int[][] ranks, int nodeCount, IntUnaryOperator distinct) {
    columns = ranks.length;
    this.ranks = ranks;
    int lanes = Math.min(columns, MAX_LANES);
    laneBits = 63 / lanes - 1;
    keys = new long[nodeCount];
    long spare = 0;
    for (int c = 0; c < lanes; c++) {
      int shift = c * (laneBits + 1);
      spare |= 1L << (shift + laneBits);
      int count = distinct.applyAsInt(c);
      for (int node = 0; node < keys.length; node++) {
        keys[node] |= (ranks[c][node] * ((1L << laneBits) - 1) / count + 1) << shift;
      }
    }
    spareBits = spare;
  }

  /** Returns 1 if no lane of {@code upper} is below that of {@code lower}, and otherwise 0. */
  int covers(long upper, long lower) {
    return (int) (((~((upper | spareBits) - lower) & spareBits) - 1) >>> 63);
  }

  /** Returns the larger of each lane. */
  long max(long a, long b) {
    long atLeast = ((a | spareBits) - b) & spareBits;
    long mask = atLeast - (atLeast >>> laneBits);
    return b ^ ((a ^ b) & mask);
  }

  /** Returns whether one node precedes another, exactly. */
  boolean precedes(int lower, int upper) {
    if (covers(keys[upper], keys[lower]) == 0) {
      return false;
    }
    if (columns <= MAX_LANES && covers(keys[upper], keys[lower] + (spareBits >>> laneBits)) == 1) {
      return true;
    }
    for (int[] column : ranks) {
      if (column[lower] > column[upper]) {
        return false;
      }
    }
    return true;
  }
}
