package io.isodrl.bench.fuzz;

import io.isodrl.solver.UncertaintySet;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Turns some problems towards groups, bins, thin graphs and bounds, and leaves the rest alone. */
final class Variation {
  /** A larger thin graph takes the verifier minutes, and paths through groups pass their limit. */
  private static final int MAX_VARIED_GRAPH = 2500;

  private final SplittableRandom random;

  Variation(long seed) {
    random = new SplittableRandom(~seed);
  }

  Problem of(Problem problem) {
    int size = problem.size();
    boolean isGraph = problem.kind == Problem.Kind.EDGES;
    boolean isPartial = isGraph || problem.descending.length > 1;
    boolean mayVary = problem.kind != Problem.Kind.NONE && !(isGraph && size > MAX_VARIED_GRAPH);
    int groupCount = random.nextBoolean() || (isGraph && size > 500) ? 3 : 1 + size / 5;
    boolean hasGroups = mayVary && random.nextInt(4) == 0;
    boolean hasBins = problem.kind == Problem.Kind.COLUMNS && random.nextInt(5) == 0;
    return new Problem(
        problem.risks,
        problem.masses,
        problem.kind,
        problem.rows,
        problem.descending,
        isGraph && mayVary && random.nextBoolean() ? thin(size) : problem.edges,
        isPartial && random.nextInt(3) == 0 ? bounds() : problem.set,
        hasGroups ? random.ints(size, 0, groupCount).toArray() : null,
        hasBins ? random.nextInt(2, 12) : 0);
  }

  /**
   * Each point joins one or both ends of an earlier edge, and a few more edges may leave a core.
   */
  private List<int[]> thin(int size) {
    List<int[]> edges = new ArrayList<>(List.of(new int[] {0, 0}));
    int reach = random.nextBoolean() ? 2 : size;
    double both = random.nextInt(3) / 2.0;
    double backwards = random.nextInt(3) / 4.0;
    for (int point = 1; point < size; point++) {
      int[] ends = edges.get(edges.size() - 1 - random.nextInt(Math.min(reach, edges.size())));
      int first = random.nextInt(2);
      for (int k = random.nextDouble() < both ? 2 : 1; k > 0; k--) {
        int end = ends[(first + k) % 2];
        edges.add(
            random.nextDouble() < backwards ? new int[] {point, end} : new int[] {end, point});
      }
    }
    for (int extra = random.nextInt(-8, 8); extra > 0; extra--) {
      edges.add(random.ints(2, 0, size).sorted().toArray());
    }
    return edges;
  }

  private UncertaintySet bounds() {
    double factor = new double[] {1 + 1e-9, 2, 3, 20, 1e12, 1e100}[random.nextInt(6)];
    return UncertaintySet.bounds(random.nextBoolean() ? 0 : 1 / factor, factor);
  }
}
