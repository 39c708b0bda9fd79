package io.isodrl.solver;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A sample with its risks mapped onto [0, 1], where tolerances are absolute. */
final class UnitRisks {
  final double[] risks;
  final double[] shares;
  final double tolerance;

  /** A few roundings of a risk. */
  final double rounding;

  private final double min;
  private final double shrink;
  private final double range;

  UnitRisks(Sample sample, double tolerance) {
    Arguments.require(tolerance > 0, "tolerance", tolerance, "it must be positive");
    double size = Math.max(Math.abs(sample.minRisk()), Math.abs(sample.maxRisk()));
    min = sample.minRisk();
    shrink = size > 1 ? 0.25 : 1;
    double spread = sample.maxRisk() * shrink - min * shrink;
    range = spread > 0 ? spread : Math.max(size * shrink, Double.MIN_NORMAL);
    shares = sample.probabilities();
    risks = new double[shares.length];
    Arrays.setAll(risks, i -> shares[i] > 0 ? of(sample.risks()[i]) : 0);
    rounding = 4 * ofDifference(Math.ulp(size));
    this.tolerance = tolerance;
  }

  double of(double risk) {
    return (risk * shrink - min * shrink) / range;
  }

  double ofDifference(double difference) {
    return difference * shrink / range;
  }

  /** Returns the error allowed in a risk. */
  double slack() {
    return tolerance + rounding;
  }

  /** Returns Σp times a term, summed with compensation over the points that have mass. */
  double mean(IntToDoubleFunction term) {
    return IntStream.range(0, shares.length)
        .filter(i -> shares[i] > 0)
        .mapToDouble(i -> shares[i] * term.applyAsDouble(i))
        .sum();
  }
}
