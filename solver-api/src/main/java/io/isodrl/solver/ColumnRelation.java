package io.isodrl.solver;

import io.isodrl.lanes.LowerEnvelope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * An order by several columns, with too many pairs to write out.
 *
 * <p>A tree finds the largest value below each row, which tests every pair for a descent. Sets that
 * could move lie within one level, so the levels are searched one at a time, the smallest first:
 * wholly while the {@link Effort} lasts, and then by a sample.
 */
final class ColumnRelation implements Relation {
  private final Order.Componentwise order;
  private final double[][] rows;
  private final List<int[]> groups;

  ColumnRelation(Order.Componentwise order, int[] groups) {
    this.order = order;
    rows = order.rows();
    int[] points = IntStream.range(0, rows.length).toArray();
    this.groups =
        Arrays.stream(Indices.grouped(rows.length, groups, points))
            .filter(members -> members.length > 0)
            .toList();
  }

  @Override
  public Optional<String> firstDescent(String name, double[] values, DoubleUnaryOperator slack) {
    double[] lowered = Arrays.stream(values).map(v -> v - slack.applyAsDouble(v)).toArray();
    double[] below = largestBelow(lowered);
    for (int[] group : groups) {
      for (int upper : group) {
        if (below[upper] > values[upper]) {
          return Arrays.stream(group)
              .filter(i -> lowered[i] > values[upper] && order.isAtOrBelow(i, rows[upper]))
              .mapToObj(lower -> Relation.descent(name, lower, upper))
              .findFirst();
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public double[] largestBelow(double[] values) {
    double[] signs = IntStream.range(0, order.columns()).mapToDouble(order::direction).toArray();
    double[] largest = new double[values.length];
    for (int[] group : groups) {
      // The place of a value here is its level. The envelope gives 0 where it finds nothing.
      double[] sorted = new double[group.length + 1];
      Arrays.setAll(sorted, k -> k == 0 ? Double.NEGATIVE_INFINITY : values[group[k - 1]]);
      Arrays.sort(sorted);
      LowerEnvelope envelope =
          new LowerEnvelope(
              Arrays.stream(group).mapToObj(i -> rows[i]).toArray(double[][]::new),
              signs,
              Arrays.stream(group).map(i -> Arrays.binarySearch(sorted, values[i])).toArray());
      for (int i : group) {
        largest[i] = sorted[envelope.levelAt(rows[i])];
      }
    }
    return largest;
  }

  /**
   * Values that are close may be one level with some error in it, or several that are exact. If
   * nothing could move among the equal ones, then nothing can among them all.
   */
  @Override
  public MovableSet findMovable(double[] values, double slack, double[] gains, int direction) {
    List<int[]> clusters = new ArrayList<>();
    for (int[] group : groups) {
      int[] rising = Indices.sorted(group, Comparator.comparingDouble(i -> values[i]));
      clusters.addAll(cutAtGaps(rising, values, slack));
    }
    clusters.sort(Comparator.comparingInt(cluster -> cluster.length));
    LevelSearch levels = new LevelSearch(order, values, slack, gains, direction);
    int sampled = 0;
    for (int[] cluster : clusters) {
      List<int[]> exact = cutAtGaps(cluster, values, 0);
      MovableSet search = levels.among(exact);
      if (search.point() >= 0 && exact.size() > 1) {
        search = levels.among(List.of(cluster));
      }
      if (search.point() >= 0) {
        return new MovableSet(search.point(), sampled);
      }
      sampled += search.sampled();
    }
    return new MovableSet(-1, sampled);
  }

  private static List<int[]> cutAtGaps(int[] rising, double[] values, double gap) {
    List<int[]> parts = new ArrayList<>();
    for (int from = 0, to = 1; to <= rising.length; to++) {
      if (to == rising.length || values[rising[to]] - values[rising[to - 1]] > gap) {
        parts.add(Arrays.copyOfRange(rising, from, to));
        from = to;
      }
    }
    return parts;
  }
}
