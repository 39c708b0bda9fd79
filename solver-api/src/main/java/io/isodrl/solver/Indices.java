package io.isodrl.solver;

import java.util.Arrays;
import java.util.Comparator;

/** Plain ways to arrange the numbers of points and edges, where speed matters little. */
final class Indices {
  private Indices() {}

  static int[] sorted(int[] points, Comparator<Integer> order) {
    return Arrays.stream(points).boxed().sorted(order).mapToInt(i -> i).toArray();
  }

  /** Returns, for each number below {@code size}, the {@code to} whose {@code from} it is. */
  static int[][] grouped(int size, int[] from, int[] to) {
    int[] counts = new int[size];
    for (int tail : from) {
      counts[tail]++;
    }
    int[][] heads = new int[size][];
    Arrays.setAll(heads, i -> new int[counts[i]]);
    for (int e = 0; e < from.length; e++) {
      heads[from[e]][--counts[from[e]]] = to[e];
    }
    return heads;
  }
}
