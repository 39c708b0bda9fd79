package io.isodrl.engine.partial.graph;

import java.util.function.IntUnaryOperator;

/** The edges of a directed graph, grouped by their tails. */
final class Adjacency {
  /** The edges of node v are {@code starts[v]} to {@code starts[v + 1]}. */
  final int[] starts;

  final int[] heads;

  /** Groups edges whose ends are renamed by {@code name}, and drops loops. */
  Adjacency(int size, int[] from, int[] to, IntUnaryOperator name) {
    starts = new int[size + 1];
    for (int e = 0; e < from.length; e++) {
      if (name.applyAsInt(from[e]) != name.applyAsInt(to[e])) {
        starts[name.applyAsInt(from[e]) + 1]++;
      }
    }
    for (int node = 0; node < size; node++) {
      starts[node + 1] += starts[node];
    }
    heads = new int[starts[size]];
    int[] cursors = starts.clone();
    for (int e = 0; e < from.length; e++) {
      int tail = name.applyAsInt(from[e]);
      int head = name.applyAsInt(to[e]);
      if (tail != head) {
        heads[cursors[tail]++] = head;
      }
    }
  }

  int size() {
    return starts.length - 1;
  }
}
