package io.isodrl.engine.partial;

/**
 * Each node's ranks, coarsened into the lanes of one long, so that one subtraction compares all the
 * columns. A spare bit above each lane survives the subtraction if that lane was large enough.
 * Lanes start at 1, which leaves 0 for "no node". Immutable.
 */
final class PackedRanks {
  /** More lanes would be too coarse to rule anything out. Further columns are compared last. */
  private static final int MAX_LANES = 12;

  final long[] keys;
  private final long spareBits;
  private final int laneBits;
  private final int columns;
  final int[][] ranks;

  PackedRanks(RankedRows rows) {
    columns = rows.columns;
    ranks = rows.ranks;
    int lanes = Math.min(columns, MAX_LANES);
    laneBits = 63 / lanes - 1;
    keys = new long[rows.nodeCount];
    long spare = 0;
    for (int c = 0; c < lanes; c++) {
      int shift = c * (laneBits + 1);
      spare |= 1L << (shift + laneBits);
      for (int node = 0; node < keys.length; node++) {
        keys[node] |= (rows.scaledRank(c, node, (1 << laneBits) - 1) + 1L) << shift;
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
