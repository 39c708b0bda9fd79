package io.isodrl.solver;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sends every positive gain along edges to negative ones, by shortest augmenting paths. That is
 * possible exactly when no set that is closed under the edges has a positive total.
 */
final class Routing {
  static final int UNDECIDED = -2;

  private final int[] tails;
  private final int[] heads;
  private final double[] gains;
  private final double[] flows;

  /** For each point, the edges that leave it, and those that enter it. */
  private final int[][] leaving;

  private final int[][] entering;
  private final int[] reachedBy;
  private final int[] reachedIn;
  private final int[] queue;
  private int searches;

  /**
   * Takes the points above each point, and uses up as many {@code gains}.
   *
   * @param direction 1 if gains are sent upwards, and -1 if downwards
   */
  Routing(int[][] above, int direction, double[] gains) {
    int size = above.length;
    int[] lower =
        IntStream.range(0, size).flatMap(i -> Arrays.stream(above[i]).map(j -> i)).toArray();
    int[] upper = Arrays.stream(above).flatMapToInt(Arrays::stream).toArray();
    tails = direction > 0 ? lower : upper;
    heads = direction > 0 ? upper : lower;
    int[] numbers = IntStream.range(0, tails.length).toArray();
    leaving = Indices.grouped(size, tails, numbers);
    entering = Indices.grouped(size, heads, numbers);
    this.gains = gains;
    flows = new double[tails.length];
    reachedBy = new int[size];
    reachedIn = new int[size];
    queue = new int[size];
  }

  /** Returns a point whose gain cannot be sent anywhere, or -1, or {@link #UNDECIDED}. */
  int stuck(Effort effort) {
    for (int source = 0; source < queue.length; source++) {
      while (gains[source] > 0) {
        if (effort.isSpent()) {
          return UNDECIDED;
        }
        int sink = search(source, effort);
        if (sink < 0) {
          return source;
        }
        augment(source, sink);
      }
    }
    return -1;
  }

  private int search(int source, Effort effort) {
    reachedIn[source] = ++searches;
    queue[0] = source;
    for (int head = 0, tail = 1; head < tail; head++) {
      int point = queue[head];
      int out = leaving[point].length;
      int degree = out + entering[point].length;
      effort.spend(degree);
      for (int k = 0; k < degree; k++) {
        int e = k < out ? leaving[point][k] : entering[point][k - out];
        if ((k < out || flows[e] > 0) && reachedIn[across(e, point)] != searches) {
          int other = across(e, point);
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
      if (tails[reachedBy[point]] == point) {
        amount = Math.min(amount, flows[reachedBy[point]]);
      }
    }
    for (int point = sink; point != source; point = across(reachedBy[point], point)) {
      flows[reachedBy[point]] += tails[reachedBy[point]] == point ? -amount : amount;
    }
    gains[source] -= amount;
    gains[sink] += amount;
  }

  private int across(int edge, int point) {
    return tails[edge] + heads[edge] - point;
  }
}
