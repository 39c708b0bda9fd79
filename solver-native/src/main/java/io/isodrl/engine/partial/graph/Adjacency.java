package io.isodrl.engine.partial.graph;

import java.util.Arrays;

/** The edges of a directed graph, grouped by their tails. None is a loop, or a repeat. */
final class Adjacency {
  /** The edges of node v are {@code starts[v]} to {@code starts[v + 1]}. */
  final int[] starts;

  final int[] heads;

  private Adjacency(int[] starts, int[] heads) {
    this.starts = starts;
    this.heads = heads;
  }

  /** Groups edges between points by the nodes that those are in. */
  static Adjacency of(int size, int[] from, int[] to, int[] nodeOf) {
    int[] starts = new int[size + 1];
    for (int tail : from) {
      starts[nodeOf[tail] + 1]++;
    }
    for (int node = 0; node < size; node++) {
      starts[node + 1] += starts[node];
    }
    int[] heads = new int[from.length];
    int[] cursors = starts.clone();
    for (int e = 0; e < from.length; e++) {
      heads[cursors[nodeOf[from[e]]]++] = nodeOf[to[e]];
    }
    int count = dropLoopsAndRepeats(starts, heads, cursors);
    return new Adjacency(starts, count == heads.length ? heads : Arrays.copyOf(heads, count));
  }

  /** Returns how many edges are left. The last array is scratch, for each head's latest tail. */
  private static int dropLoopsAndRepeats(int[] starts, int[] heads, int[] lastTails) {
    Arrays.fill(lastTails, -1);
    int count = 0;
    for (int tail = 0, e = 0; tail + 1 < starts.length; tail++) {
      lastTails[tail] = tail;
      for (; e < starts[tail + 1]; e++) {
        if (lastTails[heads[e]] != tail) {
          lastTails[heads[e]] = tail;
          heads[count++] = heads[e];
        }
      }
      starts[tail + 1] = count;
    }
    return count;
  }

  int size() {
    return starts.length - 1;
  }
}
