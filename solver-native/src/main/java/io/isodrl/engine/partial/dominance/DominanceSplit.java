package io.isodrl.engine.partial.dominance;

import io.isodrl.engine.data.Workers;
import io.isodrl.engine.partial.Split;
import io.isodrl.engine.partial.flow.Pseudoflow;
import java.util.Arrays;

/**
 * The best upper set for three or more columns: a flow from the nodes in surplus to the nodes in
 * deficit above them, over arcs that are searched for and never listed.
 */
public final class DominanceSplit implements Split {
  private final Pseudoflow flow;
  private final Deficits deficits;
  private final RankBitmaps bitmaps;
  private final CornerTrees trees;
  private final double[] nonzeroGains;
  private final double[] unmatched;

  /** The labels of the greedy start: 1 for a deficit that is filled. */
  private final int[] filled;

  /** The search for the present part. */
  private Pseudoflow.Arcs arcs;

  public DominanceSplit(PackedRanks packed, int size) {
    flow = new Pseudoflow(size);
    deficits = new Deficits(size);
    bitmaps = new RankBitmaps(packed, deficits);
    trees = new CornerTrees(packed, deficits);
    arcs = bitmaps;
    nonzeroGains = new double[size];
    unmatched = new double[size];
    filled = new int[size];
  }

  @Override
  public boolean find(int[] nodes, double[] gains, int from, int to, byte[] upper) {
    for (int i = from; i < to; i++) {
      // A node of no gain could join the upper set without the nodes above it.
      nonzeroGains[i] = gains[i] == 0 ? -Double.MIN_NORMAL : gains[i];
    }
    deficits.select(nodes, gains, from, to);
    arcs = deficits.count() <= RankBitmaps.MAX_DEFICITS ? bitmaps.index() : trees.index();
    flow.clear(to - from);
    matchGreedily(from, to - from);
    return flow.solve(arcs, nonzeroGains, from, upper);
  }

  /**
   * Starts the flow: from the top down, each surplus fills the lowest deficits above it. Every step
   * uses up one of its two nodes, which then hangs from the other, so no cycle forms.
   */
  private void matchGreedily(int from, int size) {
    System.arraycopy(nonzeroGains, from, unmatched, 0, size);
    Arrays.fill(filled, 0, size, 0);
    arcs.restart(filled);
    for (int node = size - 1; node >= 0; node--) {
      Workers.checkInterrupt();
      if (arcs == bitmaps && bitmaps.isTooCoarse()) {
        arcs = trees.index();
        arcs.restart(filled);
      }
      for (int head = arcs.findLower(node, 1); head >= 0; head = arcs.findLower(node, 1)) {
        if (unmatched[node] < -unmatched[head]) {
          unmatched[head] += unmatched[node];
          flow.suggest(node, head, true);
          break;
        }
        unmatched[node] += unmatched[head];
        flow.suggest(head, node, false);
        filled[head] = 1;
        arcs.raised(head, 0);
      }
    }
  }
}
