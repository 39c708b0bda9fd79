package io.isodrl.engine.levels;

import io.isodrl.engine.data.Buffers;
import io.isodrl.threads.Workers;
import org.jspecify.annotations.Nullable;

/** Points in the order of their scores times a sign. Those with one score make one node. */
public final class Ranking {
  private double[] scores = Buffers.NO_DOUBLES;
  private int size;
  private double sign;

  /** The point at each rank, or null if the points come sorted, and each is a node. */
  private int @Nullable [] order;

  /** The node at each rank, or null if no scores are tied. */
  private int @Nullable [] nodes;

  private boolean isReversed;

  public Ranking() {}

  /** Takes distinct scores that come in order, or in reverse order. A node is then an index. */
  public void ofPresorted(double[] scores, int size, double sign, boolean isReversed) {
    of(scores, size, sign, null, null);
    this.isReversed = isReversed;
  }

  public void of(
      double[] scores, int size, double sign, int @Nullable [] order, int @Nullable [] nodes) {
    this.scores = scores;
    this.size = size;
    this.sign = sign;
    this.order = order;
    this.nodes = nodes;
  }

  boolean isPresorted() {
    return order == null;
  }

  boolean reads(double[] array) {
    return array == scores;
  }

  /** Returns the last node whose score is at or below one, or else the first. */
  int nodeAt(double score) {
    int low = 0;
    for (int high = size - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (scores[pointAt(middle)] * sign <= score * sign) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return order == null ? pointAt(low) : nodeAtRank(low);
  }

  private int pointAt(int rank) {
    return order != null ? order[rank] : isReversed ? size - 1 - rank : rank;
  }

  private int nodeAtRank(int rank) {
    return nodes == null ? rank : nodes[rank];
  }

  /** Gives each point that had to be sorted the value of its node. */
  void spread(double[] byNode, double[] out) {
    for (int from = 0, to; from < size; from = to) {
      Workers.checkInterrupt();
      to = Workers.sliceEnd(from, size);
      for (int rank = from; rank < to; rank++) {
        out[pointAt(rank)] = byNode[nodeAtRank(rank)];
      }
    }
  }
}
