package io.isodrl.solver;

import io.isodrl.threads.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A graph's order within groups, as a graph. Dropping the edges between groups would not do: a path
 * through another group's points still puts its two ends in order.
 *
 * <p>So from each point the paths are followed until they come back to its group, and each such end
 * gets an edge. Points from which no path came back are not searched again for that group.
 */
final class PathsWithinGroups {
  /** Steps through other groups. So many take about a second, and their edges at most 400 MB. */
  private static final int MAX_STEPS = 50_000_000;

  private final int[][] heads;
  private final int[] groups;

  /**
   * By point: the last point whose search came here, and the last group that it leads nowhere in.
   */
  private final int[] reachedFrom;

  private final int[] deadEndOf;

  /** The points of the current search. */
  private final int[] queue;

  private final IntStream.Builder from = IntStream.builder();
  private final IntStream.Builder to = IntStream.builder();
  private long steps;

  private PathsWithinGroups(int[][] heads, int[] groups) {
    this.heads = heads;
    this.groups = groups;
    reachedFrom = new int[groups.length];
    deadEndOf = new int[groups.length];
    queue = new int[groups.length];
    Arrays.fill(reachedFrom, -1);
    Arrays.fill(deadEndOf, -1);
  }

  static Order asEdges(Order.Edges graph, int[] names) {
    int size = graph.size();
    int[] groups = GroupNumbers.of(names);
    PathsWithinGroups paths =
        new PathsWithinGroups(Indices.grouped(size, graph.from(), graph.to()), groups);
    for (int[] members : Indices.grouped(size, groups, IntStream.range(0, size).toArray())) {
      for (int k = 0; members.length > 1 && k < members.length; k++) {
        paths.follow(members[k]);
      }
    }
    return Order.ofEdges(size, paths.from.build().toArray(), paths.to.build().toArray());
  }

  private void follow(int start) {
    Workers.checkInterrupt();
    int group = groups[start];
    int count = 1;
    boolean cameBack = false;
    queue[0] = start;
    reachedFrom[start] = start;
    for (int next = 0; next < count; next++) {
      if (next > 0) {
        charge(heads[queue[next]].length + 1);
      }
      for (int head : heads[queue[next]]) {
        cameBack |= next > 0 && groups[head] == group;
        if (reachedFrom[head] == start || deadEndOf[head] == group) {
          continue;
        }
        reachedFrom[head] = start;
        if (groups[head] == group) {
          from.add(start);
          to.add(head);
        } else {
          queue[count++] = head;
        }
      }
    }
    for (int k = 1; k < count && !cameBack; k++) {
      deadEndOf[queue[k]] = group;
    }
  }

  private void charge(int cost) {
    steps += cost;
    if (steps > MAX_STEPS) {
      throw new IllegalArgumentException(
          "the graph's paths through other groups take over "
              + MAX_STEPS
              + " steps to follow; give only the edges within each group");
    }
  }
}
