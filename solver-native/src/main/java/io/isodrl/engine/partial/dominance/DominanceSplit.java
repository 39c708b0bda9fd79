package io.isodrl.engine.partial.dominance;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.kernel.NativeTree;
import io.isodrl.engine.partial.Split;
import io.isodrl.engine.partial.flow.PartFlow;
import io.isodrl.engine.partial.flow.Pseudoflow;
import java.util.stream.IntStream;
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

  /** Up to this many arcs a node, lists beat a tree in Java. */
  private static final int FEW_ARCS = 200;

  /** And up to this many, the kernel's tree. */
  private static final int FEW_ARCS_WITH_VECTORS = 12;

  /** A smaller part stays in the cache in any order. */
  private static final int MIN_RENUMBERED = 1 << 15;

  private final PackedRanks packed;
  private final Kernels kernels;
  private final PartFlow flow;
  private final ListSearch listed;
  private @Nullable ArcLists lists;

  public DominanceSplit(PackedRanks packed, Kernels kernels) {
    this(packed, kernels, new PartFlow(packed.keys.length), new ListSearch(packed), null);
  }

  private DominanceSplit(
      PackedRanks packed,
      Kernels kernels,
      PartFlow flow,
      ListSearch listed,
      @Nullable ArcLists lists) {
    this.kernels = kernels;
    this.packed = packed;
    this.flow = flow;
    this.listed = listed;
    this.lists = lists;
  }

  @Override
  public Split heir() {
    return new DominanceSplit(packed, kernels, flow, listed, lists);
  }

  @Override
  public Split fork() {
    return new DominanceSplit(packed, kernels, flow.fork(), listed.fork(), lists);
  }

  @Override
  public boolean find(int[] nodes, double[] gains, int from, int to, byte[] upper) {
    if (lists == null || (lists.size() / OUTGROWN > to - from && lists.size() > MIN_RELISTED)) {
      lists =
          listed.listIfSparse(
              nodes, from, to, kernels.hasVectors() ? FEW_ARCS_WITH_VECTORS : FEW_ARCS);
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
    if (lists != null) {
      return flow.solveBipartite(listed, nodes, gains, from, to, upper);
    }
    return to - from < MIN_RENUMBERED
        ? searchTree(nodes, gains, from, to, upper)
        : searchTreeRenumbered(nodes, gains, from, to, upper);
  }

  /**
   * The flow walks its forest ten times over, and most of the forest that it starts from lasts.
   * With the nodes numbered in the order of that walk, it seldom misses the cache.
   */
  private boolean searchTreeRenumbered(
      int[] nodes, double[] gains, int from, int to, byte[] upper) {
    int[] order = flow.listDepthFirst(nodes, gains, from, to);
    int[] walkedNodes = new int[order.length];
    double[] walkedGains = new double[order.length];
    byte[] walkedUpper = new byte[order.length];
    for (int i = 0; i < order.length; i++) {
      walkedNodes[i] = nodes[from + order[i]];
      walkedGains[i] = gains[from + order[i]];
    }
    boolean isSure = searchTree(walkedNodes, walkedGains, 0, order.length, walkedUpper);
    for (int i = 0; i < order.length; i++) {
      upper[from + order[i]] = walkedUpper[i];
    }
    return isSure;
  }

  private boolean searchTree(int[] nodes, double[] gains, int from, int to, byte[] upper) {
    int[] heads = IntStream.range(0, to - from).filter(node -> gains[from + node] <= 0).toArray();
    try (NativeTree tree = packed.openTree(kernels, to - from, heads.length)) {
      Pseudoflow.Arcs arcs =
          tree == null
              ? new TreeSearch(packed, nodes, from, to, heads)
              : new KernelSearch(tree, packed, nodes, gains, from, heads);
      return flow.solveBipartite(arcs, nodes, gains, from, to, upper);
    }
  }
}
