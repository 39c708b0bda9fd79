package io.isodrl.engine.partial.dominance;

import static io.isodrl.lanes.Lanes.FAN;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.partial.flow.Pseudoflow;
import io.isodrl.lanes.Layers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Searches one part for arcs where they are too many to list.
 *
 * <p>The deficits are the leaves of a {@link CornerTree}, and each label has an array of corners
 * with the leaves that bear it. No arc leads more than one label down, so a search reads one array.
 * Whole trees of the flow are raised at once, so a raised leaf is only moved, and the branches
 * above it are refreshed together when a search next needs them.
 */
final class TreeSearch implements Pseudoflow.Arcs {
  /** The arrays may hold this many corners. Higher labels share the last one. */
  private static final int MAX_CORNERS = 1 << 25;

  private static final int MIN_LABELS = 8;

  /** Branches opened at once. More would be opened in vain by the searches that succeed. */
  private static final int BATCH = 16;

  private final CornerTree tree;
  private final int[] nodes;
  private final int from;

  /** By the node's number in the part: its leaf, or -1 if it is in surplus. */
  private final int[] leafOf;

  private final List<long[]> byLabel = new ArrayList<>();
  private final int sharedLabel;
  private final int[] stack = new int[Layers.MAX_COUNT * FAN * BATCH + FAN];

  /** The lowest branches from which leaves have gone from {@link #staleLabel} to the next. */
  private final int[] stale;

  private final boolean[] isStale;
  private int staleCount;
  private int staleLabel;
  private int[] labels = Buffers.NO_INTS;

  TreeSearch(PackedRanks packed, int[] nodes, int from, int to, int[] heads) {
    this.nodes = nodes;
    this.from = from;
    tree = new CornerTree(packed, nodes, from, heads, true);
    leafOf = new int[to - from];
    Arrays.fill(leafOf, -1);
    for (int leaf = 0; leaf < heads.length; leaf++) {
      leafOf[tree.members[leaf]] = leaf;
    }
    sharedLabel = Math.max(MIN_LABELS, MAX_CORNERS / tree.full.length);
    stale = new int[tree.layers.groups(0) + 1];
    isStale = new boolean[stale.length];
  }

  @Override
  public boolean hasArcs(int node) {
    return leafOf[node] < 0;
  }

  @Override
  public void restart(int[] labels) {
    refresh();
    this.labels = labels;
    byLabel.clear();
    for (int leaf = 0; leaf < tree.members.length; leaf++) {
      cornersOf(labels[tree.members[leaf]])[leaf] = tree.full[leaf];
    }
    byLabel.forEach(corners -> tree.layers.fillCorners(tree.lanes, corners));
  }

  private long[] cornersOf(int label) {
    while (byLabel.size() <= label) {
      byLabel.add(new long[tree.full.length]);
    }
    return byLabel.get(label);
  }

  @Override
  public void raised(int[] raised, int count, int label) {
    if (label >= sharedLabel) {
      return;
    }
    if (label != staleLabel) {
      refresh();
      staleLabel = label;
    }
    int heads = 0;
    for (int i = 0; i < count; i++) {
      raised[heads] = leafOf[raised[i]];
      heads += ~raised[heads] >>> 31;
    }
    long[] before = cornersOf(label);
    long[] after = cornersOf(label + 1);
    for (int i = 0; i < heads; i++) {
      int leaf = raised[i];
      after[leaf] = before[leaf];
      before[leaf] = 0;
      markStale(leaf / FAN);
    }
  }

  private void markStale(int branch) {
    stale[staleCount] = branch;
    staleCount += isStale[branch] ? 0 : 1;
    isStale[branch] = true;
  }

  private void refresh() {
    for (int layer = 1; staleCount > 0; layer++) {
      for (int i = 0; i < staleCount; i++) {
        isStale[stale[i]] = false;
      }
      int count = layer < tree.layers.count() ? staleCount : 0;
      staleCount = 0;
      for (int i = 0; i < count; i++) {
        boolean shrank = tree.refresh(byLabel.get(staleLabel), layer, stale[i]);
        boolean grew = tree.refresh(byLabel.get(staleLabel + 1), layer, stale[i]);
        if (shrank || grew) {
          markStale(stale[i] / FAN);
        }
      }
    }
  }

  @Override
  public int findLower(int node, int label) {
    int lower = Math.min(label - 1, sharedLabel);
    if (lower == staleLabel || lower == staleLabel + 1) {
      refresh();
    }
    int query = nodes[from + node];
    stack[0] = 0;
    return search(
        cornersOf(lower), tree.layers.count() - 1, 0, 1, query, tree.packed.probe(query), label);
  }

  /** Searches the children, in {@code layer}, of the branches on the stack. */
  private int search(
      long[] corners, int layer, int first, int last, int query, long probe, int label) {
    for (int batch = first; batch < last; batch += BATCH) {
      int end = tree.open(corners, layer, probe, stack, batch, Math.min(last, batch + BATCH), last);
      int head =
          layer > 0 && end > last
              ? search(corners, layer - 1, last, end, query, probe, label)
              : firstHead(last, end, query, probe, label);
      if (head >= 0) {
        return head;
      }
    }
    return -1;
  }

  private int firstHead(int first, int last, int query, long probe, int label) {
    for (int i = first; i < last; i++) {
      int head = tree.members[stack[i]];
      if (labels[head] < label && tree.confirms(query, probe, stack[i])) {
        return head;
      }
    }
    return -1;
  }
}
