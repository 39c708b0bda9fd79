package io.isodrl.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The optimality conditions of isotonic regression.
 *
 * <p>Isotonic values are the projection if no set of points could gain by moving together. Only
 * constraints between equal values hold a point back, so within those no upper set may have a
 * positive mean residual, and no lower set a negative one.
 */
final class ProjectionCheck {
  private final UnitRisks unit;
  private final Relation relation;
  private final double[] values;

  ProjectionCheck(Projection projection, UnitRisks unit) {
    this.unit = unit;
    relation = new Relation(projection.order(), unit.risks.length);
    values = Arrays.stream(projection.values()).map(unit::of).toArray();
  }

  Relation relation() {
    return relation;
  }

  List<String> faults() {
    if (values.length != unit.risks.length || !Arrays.stream(values).allMatch(Double::isFinite)) {
      return List.of("values does not hold one finite number a point");
    }
    return Stream.of(
            relation.firstDescent("values", values, value -> unit.slack()),
            movable(1),
            movable(-1),
            misplacedMassless())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> movable(int direction) {
    double[] gains = new double[values.length];
    Arrays.setAll(
        gains, i -> unit.shares[i] * (direction * (unit.risks[i] - values[i]) - unit.slack()));
    int point =
        relation.chain != null
            ? movableInChain(relation.chain, gains, direction)
            : new Routing(tightEdges(direction), gains).stuck();
    return point < 0
        ? Optional.empty()
        : Optional.of("values[" + point + "] is too " + (direction > 0 ? "low" : "high"));
  }

  private boolean isTight(int lower, int upper) {
    return values[upper] - values[lower] <= unit.slack();
  }

  /**
   * In a chain the sets that can move are the ends of runs of equal values, cut between ties. A run
   * ends with its group.
   */
  private int movableInChain(int[] chain, double[] gains, int direction) {
    double sum = 0;
    for (int k = direction > 0 ? chain.length - 1 : 0; k >= 0 && k < chain.length; k -= direction) {
      sum += gains[chain[k]];
      int low = Math.min(k, k - direction);
      boolean inside = low >= 0 && low + 1 < chain.length;
      if (!inside || !relation.hasEdge(chain[low + 1], chain[low])) {
        if (sum > 0) {
          return chain[k];
        }
        boolean isLinked = inside && relation.hasEdge(chain[low], chain[low + 1]);
        sum = isLinked && isTight(chain[low], chain[low + 1]) ? sum : 0;
      }
    }
    return -1;
  }

  private List<int[]> tightEdges(int direction) {
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      for (int j : relation.above[i]) {
        if (isTight(i, j)) {
          edges.add(direction > 0 ? new int[] {i, j} : new int[] {j, i});
        }
      }
    }
    return edges;
  }

  /** Spreads each value of positive mass upwards, the largest first. */
  private Optional<String> misplacedMassless() {
    if (Arrays.stream(unit.shares).allMatch(share -> share > 0)) {
      return Optional.empty();
    }
    List<Integer> sources =
        IntStream.range(0, values.length)
            .filter(i -> unit.shares[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -values[i]))
            .toList();
    double[] expected = new double[values.length];
    Arrays.fill(expected, values[sources.get(sources.size() - 1)]);
    Deque<Integer> open = new ArrayDeque<>();
    for (int source : sources) {
      open.push(source);
      while (!open.isEmpty()) {
        for (int j : relation.above[open.pop()]) {
          if (expected[j] < values[source]) {
            expected[j] = values[source];
            open.push(j);
          }
        }
      }
    }
    return IntStream.range(0, values.length)
        .filter(i -> unit.shares[i] == 0 && Math.abs(values[i] - expected[i]) > unit.slack())
        .mapToObj(i -> "values[" + i + "] has no mass, and is not the largest value below it")
        .findFirst();
  }
}
