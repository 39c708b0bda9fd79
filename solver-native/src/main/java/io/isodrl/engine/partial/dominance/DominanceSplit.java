package io.isodrl.engine.partial.dominance;

import io.isodrl.engine.partial.Split;
import io.isodrl.engine.partial.flow.PartFlow;
import org.jspecify.annotations.Nullable;

/**
 * The best upper set for three or more columns: a flow from the nodes in surplus to the nodes in
 * deficit above them. Nodes lie along a curve on which none comes after one that is above it.
 *
 * <p>The first parts have thousands of arcs a node, which are searched for in a tree. Each split
 * leaves a thinner shell with far fewer. Once they are few enough they are listed, and the lists
 * serve the splits that follow. Both ways know the same arcs, so the choice only affects the time.
 */
public final class DominanceSplit implements Split {
  /** A part that is this many times smaller than its lists' is listed afresh, in denser words. */
  private static final int OUTGROWN = 16;

  /** Lists over so few nodes are dense enough. */
  private static final int MIN_RELISTED = 256;

  private final PackedRanks packed;
  private final PartFlow flow;
  private final ListSearch listed;
  private @Nullable ArcLists lists;

  public DominanceSplit(PackedRanks packed) {
    this(packed, new PartFlow(packed.keys.length), new ListSearch(packed), null);
  }

  private DominanceSplit(
      PackedRanks packed, PartFlow flow, ListSearch listed, @Nullable ArcLists lists) {
    this.packed = packed;
    this.flow = flow;
    this.listed = listed;
    this.lists = lists;
  }

  @Override
  public Split heir() {
    return new DominanceSplit(packed, flow, listed, lists);
  }

  @Override
  public Split fork() {
    return new DominanceSplit(packed, flow.fork(), listed.fork(), lists);
  }

  @Override
  public boolean find(int[] nodes, double[] gains, int from, int to, byte[] upper) {
    if (lists == null || (lists.size() / OUTGROWN > to - from && lists.size() > MIN_RELISTED)) {
      lists = listed.listIfSparse(nodes, from, to);
    }
    if (lists != null && !listed.index(lists, nodes, gains, from, to)) {
      lists = null;
    }
    if (lists != null && listed.isEmpty()) {
      flow.solveWithoutArcs(nodes, gains, from, to, upper);
      return true;
    }
    if (flow.isCold()) {
      GreedyStart.suggest(packed, nodes, gains, from, to, flow);
    }
    return flow.solveBipartite(
        lists != null ? listed : new TreeSearch(packed, nodes, gains, from, to),
        nodes,
        gains,
        from,
        to,
        upper);
  }
}
