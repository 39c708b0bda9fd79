package io.isodrl.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * Sends every positive gain along edges to negative ones, by shortest augmenting paths. That is
 * possible exactly when no set that is closed under the edges has a positive total.
 */
final class Routing {
  private final List<int[]> edges;
  private final double[] gains;
  private final double[] flows;
  private final List<List<Integer>> incident = new ArrayList<>();
  private final int[] reachedBy;
  private final int[] reachedIn;
  private final int[] queue;
  private int searches;

  /** Takes edges as pairs of tail and head, and uses up {@code gains}. */
  Routing(List<int[]> edges, double[] gains) {
    this.edges = edges;
    this.gains = gains;
    flows = new double[edges.size()];
    reachedBy = new int[gains.length];
    reachedIn = new int[gains.length];
    queue = new int[gains.length];
    for (int i = 0; i < gains.length; i++) {
      incident.add(new ArrayList<>());
    }
    for (int e = 0; e < edges.size(); e++) {
      incident.get(edges.get(e)[0]).add(e);
      incident.get(edges.get(e)[1]).add(e);
    }
  }

  /** Returns a point whose gain cannot be sent anywhere, or -1. */
  int stuck() {
    for (int source = 0; source < gains.length; source++) {
      while (gains[source] > 0) {
        int sink = search(source);
        if (sink < 0) {
          return source;
        }
        augment(source, sink);
      }
    }
    return -1;
  }

  private int search(int source) {
    reachedIn[source] = ++searches;
    queue[0] = source;
    for (int head = 0, tail = 1; head < tail; head++) {
      int point = queue[head];
      for (int e : incident.get(point)) {
        int other = across(e, point);
        if (reachedIn[other] != searches && (edges.get(e)[0] == point || flows[e] > 0)) {
          reachedIn[other] = searches;
          reachedBy[other] = e;
          if (gains[other] < 0) {
            return other;
          }
          queue[tail++] = other;
        }
      }
    }
    return -1;
  }

  private void augment(int source, int sink) {
    double amount = Math.min(gains[source], -gains[sink]);
    for (int point = sink; point != source; point = across(reachedBy[point], point)) {
      if (edges.get(reachedBy[point])[0] == point) {
        amount = Math.min(amount, flows[reachedBy[point]]);
      }
    }
    for (int point = sink; point != source; point = across(reachedBy[point], point)) {
      flows[reachedBy[point]] += edges.get(reachedBy[point])[0] == point ? -amount : amount;
    }
    gains[source] -= amount;
    gains[sink] += amount;
  }

  private int across(int edge, int point) {
    return edges.get(edge)[0] + edges.get(edge)[1] - point;
  }
}
