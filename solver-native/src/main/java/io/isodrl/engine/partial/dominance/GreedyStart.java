package io.isodrl.engine.partial.dominance;

import static io.isodrl.lanes.Lanes.FAN;

import io.isodrl.engine.partial.flow.PartFlow;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Starts the very first flow: from the top of the curve down, each surplus fills the next deficits
 * that are above it. Every step uses up one of its two nodes, which then hangs from the other, so
 * no cycle forms.
 */
final class GreedyStart {
  /** The deficits, in their order along the curve. One that is filled is struck out. */
  private final CornerTree tree;

  private final long[] unfilled;

  private GreedyStart(CornerTree tree) {
    this.tree = tree;
    unfilled = tree.full.clone();
  }

  static void suggest(
      PackedRanks packed, int[] nodes, double[] gains, int from, int to, PartFlow flow) {
    double[] left = Arrays.copyOfRange(gains, from, to);
    int[] heads = IntStream.range(0, to - from).filter(node -> left[node] <= 0).toArray();
    GreedyStart start = new GreedyStart(new CornerTree(packed, nodes, from, heads, false));
    for (int node = to - from - 1, next = heads.length; node >= 0; node--) {
      if (gains[from + node] <= 0) {
        next--;
        continue;
      }
      Workers.checkInterrupt();
      int tail = nodes[from + node];
      for (int leaf = start.find(tail, next); leaf >= 0; leaf = start.find(tail, leaf + 1)) {
        int head = heads[leaf];
        if (left[node] < -left[head]) {
          left[head] += left[node];
          flow.suggest(tail, nodes[from + head]);
          break;
        }
        left[node] += left[head];
        flow.suggest(nodes[from + head], tail);
        start.strike(leaf);
      }
    }
  }

  private void strike(int leaf) {
    unfilled[leaf] = 0;
    int branch = leaf / FAN;
    for (int layer = 1; layer < tree.layers.count() && tree.refresh(unfilled, layer, branch); ) {
      branch /= FAN;
      layer++;
    }
  }

  /**
   * Returns the first unfilled leaf above a node, from {@code next} on, or -1. It is usually near,
   * so the search climbs from there instead of starting at the root.
   */
  private int find(int node, int next) {
    long probe = tree.packed.probe(node);
    for (int layer = 0; layer < tree.layers.count() && next / FAN < tree.layers.groups(layer); ) {
      int siblings = tree.layers.start(layer) + next - next % FAN;
      int later = tree.lanes.covering(unfilled, siblings, probe) >>> (next % FAN);
      if (later == 0) {
        next = next / FAN + 1;
        layer++;
        continue;
      }
      next += Integer.numberOfTrailingZeros(later);
      if (layer > 0) {
        next *= FAN;
        layer--;
      } else if (tree.confirms(node, probe, next)) {
        return next;
      } else {
        next++;
      }
    }
    return -1;
  }
}
