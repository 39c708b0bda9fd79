package io.isodrl.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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

  ProjectionCheck(double[] values, UnitRisks unit, Relation relation) {
    this.unit = unit;
    this.relation = relation;
    this.values = Arrays.stream(values).map(unit::of).toArray();
  }

  Verification run() {
    if (values.length != unit.risks.length || !Arrays.stream(values).allMatch(Double::isFinite)) {
      return new Verification(List.of("values does not hold one finite number a point"), 0);
    }
    List<String> faults = new ArrayList<>();
    relation.firstDescent("values", values, value -> unit.slack()).ifPresent(faults::add);
    int sampled = 0;
    for (int direction : new int[] {1, -1}) {
      MovableSet search = relation.findMovable(values, unit.slack(), gains(direction), direction);
      sampled = Math.max(sampled, search.sampled());
      if (search.point() >= 0) {
        faults.add("values[" + search.point() + "] is too " + (direction > 0 ? "low" : "high"));
      }
    }
    misplacedMassless().ifPresent(faults::add);
    return new Verification(faults, sampled);
  }

  private double[] gains(int direction) {
    double[] gains = new double[values.length];
    Arrays.setAll(
        gains, i -> unit.shares[i] * (direction * (unit.risks[i] - values[i]) - unit.slack()));
    return gains;
  }

  private Optional<String> misplacedMassless() {
    if (Arrays.stream(unit.shares).allMatch(share -> share > 0)) {
      return Optional.empty();
    }
    double[] massive = new double[values.length];
    Arrays.setAll(massive, i -> unit.shares[i] > 0 ? values[i] : Double.NEGATIVE_INFINITY);
    double least = Arrays.stream(massive).filter(Double::isFinite).min().orElseThrow();
    double[] below = relation.largestBelow(massive);
    return IntStream.range(0, values.length)
        .filter(i -> unit.shares[i] == 0)
        .filter(i -> Math.abs(values[i] - Math.max(least, below[i])) > unit.slack())
        .mapToObj(i -> "values[" + i + "] has no mass, and is not the largest value below it")
        .findFirst();
  }
}
