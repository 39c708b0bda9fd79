package io.isodrl.engine.partial.staircase;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.partial.Split;
import java.util.Arrays;

/**
 * The best upper set for two columns, in one sweep each way.
 *
 * <p><b>Definitions.</b> A node's <em>position</em> follows the first column and its <em>rank</em>
 * the second, so one node is below another when both are lower. An upper set is then a
 * <em>staircase</em>: at each position, the nodes from some rank on, where that rank never rises
 * with the position. A node of positive gain has a <em>surplus</em>, and any other a
 * <em>deficit</em>. The best upper set is the minimum cut of the flow from surpluses to the
 * deficits above them (Picard, 1976).
 *
 * <p><b>Forwards,</b> each deficit takes surplus from the earlier nodes with the highest ranks
 * below its own. That is a maximum flow, by an exchange: every node still to come is later than all
 * these, so one that could use a higher rank can use a lower one too. A deficit's <em>reach</em> is
 * the lowest rank that it took from, or 0 if it was left short. The invariant is that, after its
 * turn, no earlier node with a rank between its reach and its own has surplus left.
 *
 * <p><b>Backwards,</b> the staircase starts below every rank and only rises. It steps over a
 * deficit whose reach is below the step, since that deficit is either unfilled or fed from the
 * lower side. The deficits that stay above are filled, and from above alone. So no flow crosses the
 * staircase upwards, and by the invariant no surplus is left under it: the cut is as small as the
 * flow.
 *
 * <p><b>Cost.</b> Each step of a deficit either uses up a surplus or is its last, so m nodes take
 * at most 2m searches for a predecessor, each O(log₆₄ m). Rounding changes a gain by a few ulps of
 * the gains that it was set against, so the answer is never in doubt.
 */
public final class StaircaseSplit implements Split {
  /** By position: 0 to m − 1 within each part, so that a part's memory is dense. */
  private final int[] ranks;

  /** By position: the lowest rank that a node took from, 0 if that was not enough. */
  private final int[] reach;

  private double[] surplus = Buffers.NO_DOUBLES;
  private RankSet holders = new RankSet(0);
  private long[] upperRanks = Buffers.NO_LONGS;
  private int[] uppersBefore = Buffers.NO_INTS;

  /** Takes nodes in lexicographic order, whose second ranks are below {@code distinct}. */
  public StaircaseSplit(int[] secondRanks, int distinct, int[] nodes) {
    this(new int[nodes.length], new int[nodes.length]);
    if (distinct == nodes.length && secondRanks.length == nodes.length) {
      System.arraycopy(secondRanks, 0, ranks, 0, distinct);
      return;
    }
    // Of two nodes with one rank, the later is above the other.
    int[] next = new int[distinct + 1];
    for (int node : nodes) {
      next[secondRanks[node] + 1]++;
    }
    for (int rank = 0; rank < distinct; rank++) {
      next[rank + 1] += next[rank];
    }
    for (int i = 0; i < nodes.length; i++) {
      ranks[i] = next[secondRanks[nodes[i]]]++;
    }
  }

  private StaircaseSplit(int[] ranks, int[] reach) {
    this.ranks = ranks;
    this.reach = reach;
  }

  @Override
  public Split fork() {
    return new StaircaseSplit(ranks, reach);
  }

  private void reserve(int size) {
    if (surplus.length <= size) {
      surplus = new double[size + 1];
      holders = new RankSet(size + 1);
      upperRanks = new long[size / Long.SIZE + 1];
      uppersBefore = new int[upperRanks.length];
    }
  }

  @Override
  public boolean find(int[] nodes, double[] gains, int from, int to, byte[] upper) {
    reserve(to - from);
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
    assert surplus[holder] > 0 && holder < rank;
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
