package io.isodrl.solver;

import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Looks within the levels of an order by columns for a set of rows that could gain by moving. */
final class LevelSearch {
  /** Pairs of rows whose flow fits in about 200 MB. Any 5,000 rows have fewer. */
  private static final long MAX_PAIRS = 6_500_000;

  /** How many ways a level is swept if it is only sampled, and in how many steps. */
  private static final int SWEEPS = 60;

  private static final int STEPS = 1024;

  private final Order order;
  private final double[][] rows;
  private final double[] values;
  private final double slack;
  private final double[] gains;
  private final int direction;
  private final Effort effort = Effort.limited();
  private final SplittableRandom random = new SplittableRandom(1);

  /** The arguments are those of {@link Relation#findMovable}. */
  LevelSearch(
      Order.Componentwise order, double[] values, double slack, double[] gains, int direction) {
    this.order = order;
    rows = order.rows();
    this.values = values;
    this.slack = slack;
    this.gains = gains;
    this.direction = direction;
  }

  MovableSet among(List<int[]> levels) {
    int sampled = 0;
    for (int[] level : levels) {
      int point = byFlow(level);
      if (point == Routing.UNDECIDED) {
        sampled += level.length;
        point = bySample(level);
      }
      if (point >= 0) {
        return new MovableSet(point, sampled);
      }
    }
    return new MovableSet(-1, sampled);
  }

  /** Equal rows become one node. The order is transitive, so a gain needs no stop on its way. */
  private int byFlow(int[] level) {
    if (effort.isSpent()) {
      return Routing.UNDECIDED;
    }
    int[] nodes = Indices.sorted(level, (i, j) -> Arrays.compare(rows[i], rows[j]));
    double[] totals = new double[nodes.length];
    int count = 0;
    for (int row : nodes) {
      if (count == 0 || !Arrays.equals(rows[row], rows[nodes[count - 1]])) {
        nodes[count++] = row;
      }
      totals[count - 1] += gains[row];
    }
    int[] sources = IntStream.range(0, count).filter(node -> totals[node] > 0).toArray();
    int[] sinks = IntStream.range(0, count).filter(node -> totals[node] < 0).toArray();
    long pairs = (long) sources.length * sinks.length;
    if (pairs > MAX_PAIRS) {
      return Routing.UNDECIDED;
    }
    effort.spend(pairs);
    int[] uppers = direction > 0 ? sinks : sources;
    int[][] above = new int[count][0];
    for (int lower : direction > 0 ? sources : sinks) {
      above[lower] =
          Arrays.stream(uppers).filter(upper -> isTight(nodes[lower], nodes[upper])).toArray();
    }
    int stuck = new Routing(above, direction, totals).stuck(effort);
    return stuck < 0 ? stuck : nodes[stuck];
  }

  private boolean isTight(int lower, int upper) {
    return values[upper] - values[lower] <= slack && order.isAtOrBelow(lower, rows[upper]);
  }

  /**
   * The rows beyond any threshold of a rising function of the ranks are a set that can move. The
   * functions are random: a weighted mean, or the least or the largest of some shifted ranks.
   */
  private int bySample(int[] level) {
    double[][] ranks = new double[order.columns()][];
    Arrays.setAll(ranks, column -> ranks(level, column));
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Workers.checkInterrupt();
      double[] shares = random.doubles(ranks.length).toArray();
      double[] sums = new double[STEPS + 1];
      int[] members = new int[STEPS + 1];
      for (int k = 0; k < level.length; k++) {
        int step = (int) (STEPS * height(ranks, k, shares, sweep % 3));
        sums[step] += gains[level[k]];
        members[step] = level[k];
      }
      double total = 0;
      for (int step = STEPS; step >= 0; step--) {
        total += sums[step];
        if (total > 0) {
          return members[step];
        }
      }
    }
    return -1;
  }

  /** Returns a number from 0 to 1 that no rank can lower by rising. */
  private static double height(double[][] ranks, int row, double[] shares, int kind) {
    double height = kind == 1 ? 1 : 0;
    for (int column = 0; column < ranks.length; column++) {
      double rank = ranks[column][row];
      height =
          switch (kind) {
            case 0 -> height + shares[column] * rank / ranks.length;
            case 1 -> Math.min(height, (shares[column] + rank) / 2);
            default -> Math.max(height, (shares[column] + rank) / 2);
          };
    }
    return height;
  }

  /** Returns ranks from 0 to 1 in the direction of the move. Equal numbers get equal ranks. */
  private double[] ranks(int[] level, int column) {
    int sign = direction * order.direction(column);
    double[] keys = Arrays.stream(level).mapToDouble(i -> sign * rows[i][column] + 0.0).toArray();
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    return Arrays.stream(keys)
        .map(key -> Arrays.binarySearch(sorted, key) / (double) level.length)
        .toArray();
  }
}
