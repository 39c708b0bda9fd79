package io.isodrl.engine.partial;

import java.util.Arrays;

/**
 * The best upper set for two columns, which is a staircase, in one sweep each way.
 *
 * <p>Positions follow the first column and ranks the second. Going forwards, each node in deficit
 * takes surplus from the earlier nodes with the highest ranks below its own, which is a maximum
 * flow. Going backwards the staircase only rises: it steps over a node in deficit if that node had
 * to reach below it for surplus. O(m log₆₄ m) for a part of m nodes.
 */
final class StaircaseSplit implements Split {
  /** By position: 0 to m − 1 within each part, so that a part's memory is dense. */
  private final int[] ranks;

  /** By position: the lowest rank that a node took from, 0 if that was not enough. */
  private final int[] reach;

  private final double[] surplus;
  private final RankSet holders;
  private final long[] upperRanks;
  private final int[] uppersBefore;

  /** Takes nodes in lexicographic order, whose second ranks are below {@code distinct}. */
  StaircaseSplit(int[] secondRanks, int distinct, int[] nodes) {
    int size = nodes.length;
    int[] next = new int[distinct + 1];
    for (int node : nodes) {
      next[secondRanks[node] + 1]++;
    }
    for (int rank = 0; rank < distinct; rank++) {
      next[rank + 1] += next[rank];
    }
    ranks = new int[size];
    for (int i = 0; i < size; i++) {
      ranks[i] = next[secondRanks[nodes[i]]]++;
    }
    reach = new int[size];
    surplus = new double[size + 1];
    holders = new RankSet(size + 1);
    upperRanks = new long[size / Long.SIZE + 1];
    uppersBefore = new int[upperRanks.length];
  }

  @Override
  public boolean find(int[] nodes, double[] gains, int from, int to, byte[] upper) {
    // Ranks move up by one, over a holder that never runs out.
    holders.clear(to - from + 1);
    surplus[0] = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      int rank = ranks[i] + 1;
      if (gains[i] > 0) {
        surplus[rank] = gains[i];
        holders.add(rank);
        reach[i] = rank;
      } else {
        reach[i] = take(-gains[i], rank);
      }
    }
    for (int i = to - 1, step = 1; i >= from; i--) {
      int rank = ranks[i] + 1;
      if (((reach[i] - step) & (step - 1 - rank)) < 0) {
        step = rank + 1;
      }
      upper[i] = (byte) ((step - 1 - rank) >>> 31);
    }
    return true;
  }

  private int take(double need, int rank) {
    int holder = holders.before(rank);
    while (surplus[holder] <= need) {
      need -= surplus[holder];
      holders.remove(holder);
      holder = holders.before(holder);
    }
    surplus[holder] -= need;
    return holder;
  }

  /** Ranks each side afresh, by counting the upper ranks below each rank. */
  @Override
  public void divide(int from, int middle, int to, int[] sources) {
    int words = (to - from) / Long.SIZE + 1;
    Arrays.fill(upperRanks, 0, words, 0);
    for (int i = from; i < to; i++) {
      reach[i] = ranks[sources[i]];
    }
    for (int i = middle; i < to; i++) {
      upperRanks[reach[i] >>> 6] |= 1L << reach[i];
    }
    for (int word = 1; word < words; word++) {
      uppersBefore[word] = uppersBefore[word - 1] + Long.bitCount(upperRanks[word - 1]);
    }
    for (int i = from; i < middle; i++) {
      ranks[i] = reach[i] - uppersBelow(reach[i]);
    }
    for (int i = middle; i < to; i++) {
      ranks[i] = uppersBelow(reach[i]);
    }
  }

  private int uppersBelow(int rank) {
    return uppersBefore[rank >>> 6] + Long.bitCount(upperRanks[rank >>> 6] & ((1L << rank) - 1));
  }
}
