package io.isodrl.engine.partial.dominance;

import static io.isodrl.lanes.Lanes.FAN;

import io.isodrl.lanes.Boxes;
import io.isodrl.lanes.Lanes;
import io.isodrl.lanes.Layers;

/**
 * The shape of an eight-way tree whose <em>leaves</em> are nodes. A tree's contents are an array of
 * <em>corners</em>: a leaf's key, or 0 if it is absent, and for a branch the largest of each lane
 * beneath it. A search skips every branch whose corner is not above the query. Several arrays can
 * share one shape. Immutable.
 */
final class CornerTree {
  final PackedRanks packed;
  final Lanes lanes;
  final Layers layers;

  /** By leaf: its node's number in the part, and among all nodes. */
  final int[] members;

  final int[] nodes;

  /** The corners with every leaf present. */
  final long[] full;

  /**
   * Takes some members of the part that starts at {@code from}. With {@code inBoxes} it rearranges
   * them for tighter corners.
   */
  CornerTree(PackedRanks packed, int[] partNodes, int from, int[] members, boolean inBoxes) {
    this.packed = packed;
    this.members = members;
    lanes = packed.lanes;
    layers = new Layers(members.length);
    full = new long[layers.size()];
    packed.gather(partNodes, from, members, full);
    if (inBoxes) {
      Boxes.arrange(lanes, full, members, 0, members.length);
    }
    nodes = new int[members.length];
    for (int leaf = 0; leaf < members.length; leaf++) {
      nodes[leaf] = partNodes[from + members[leaf]];
    }
    layers.fillCorners(lanes, full);
  }

  /** Works out one branch from its children, and returns whether it changed. */
  boolean refresh(long[] corners, int layer, int branch) {
    long corner = lanes.corner(corners, layers.start(layer - 1) + FAN * branch);
    long before = corners[layers.start(layer) + branch];
    corners[layers.start(layer) + branch] = corner;
    return corner != before;
  }

  /** Returns whether a leaf whose key covers a node's probe is truly above that node. */
  boolean confirms(int node, long probe, int leaf) {
    return packed.confirms(node, probe, nodes[leaf], full[leaf]);
  }

  /**
   * Opens the branches listed from {@code from} to {@code to}, and lists from {@code end} on those
   * of their children, in {@code layer}, that cover a probe. Returns the new end. There is no jump
   * to mispredict, and the cache misses of all the branches overlap.
   */
  int open(long[] corners, int layer, long probe, int[] list, int from, int to, int end) {
    int start = layers.start(layer);
    for (int i = from; i < to; i++) {
      int first = FAN * list[i];
      for (int k = 0; k < FAN; k++) {
        list[end] = first + k;
        end += lanes.covers(corners[start + first + k], probe);
      }
    }
    return end;
  }

  /** Returns a bit for each leaf of a lowest branch that is truly above a node. */
  int leavesAbove(int node, long probe, int branch) {
    int above = lanes.covering(full, FAN * branch, probe);
    int sure = packed.isExact() ? above : packed.surelyAbove(full, FAN * branch, probe);
    for (int doubtful = above & ~sure; doubtful != 0; doubtful &= doubtful - 1) {
      if (!confirms(node, probe, FAN * branch + Integer.numberOfTrailingZeros(doubtful))) {
        above ^= Integer.lowestOneBit(doubtful);
      }
    }
    return above;
  }
}
