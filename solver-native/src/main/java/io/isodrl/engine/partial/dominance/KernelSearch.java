package io.isodrl.engine.partial.dominance;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.kernel.NativeTree;
import io.isodrl.engine.partial.flow.Pseudoflow;
import io.isodrl.lanes.Boxes;

/** What {@link TreeSearch} does, by a kernel. This class settles what its keys leave in doubt. */
final class KernelSearch implements Pseudoflow.Arcs {
  private final NativeTree tree;
  private final PackedRanks packed;
  private final int[] nodes;
  private final double[] gains;
  private final int from;
  private final int[] heads;
  private int[] labels = Buffers.NO_INTS;

  /** Fills an empty tree with a part, whose deficits are the {@code heads}. */
  KernelSearch(
      NativeTree tree, PackedRanks packed, int[] nodes, double[] gains, int from, int[] heads) {
    this.tree = tree;
    this.packed = packed;
    this.nodes = nodes;
    this.gains = gains;
    this.from = from;
    this.heads = heads;
    int[] nodeAt = heads.clone();
    long[] headKeys = new long[heads.length];
    packed.gather(nodes, from, nodeAt, headKeys);
    Boxes.arrange(packed.lanes, headKeys, nodeAt, 0, heads.length);
    tree.fill(
        (node, keys, offset) -> packed.writeShortKey(nodes[from + node], keys, offset), nodeAt);
  }

  @Override
  public boolean hasArcs(int node) {
    return gains[from + node] > 0;
  }

  @Override
  public void restart(int[] labels) {
    this.labels = labels;
    tree.forgetLabels();
    for (int head : heads) {
      tree.label(head, labels[head]);
    }
  }

  @Override
  public void raised(int[] raised, int count, int label) {
    tree.label(raised, count, label + 1);
  }

  @Override
  public int findLower(int node, int label) {
    for (long found = tree.findAbove(node, label); found >= 0; found = tree.findNext()) {
      int head = (int) (found / 2);
      boolean isSure = found % 2 == 1 && packed.hasShortKeysForAll();
      if (labels[head] < label
          && (isSure || packed.precedes(nodes[from + node], nodes[from + head]))) {
        return head;
      }
    }
    return -1;
  }
}
