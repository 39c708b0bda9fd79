package io.isodrl.assess.labels;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.balance.LossLimits;
import java.util.Arrays;

/**
 * How far a row's loss r is likely to be from its expected loss f, by the source alone. Immutable.
 *
 * <p>The spread s is √(f(1 − f)) for losses of 0 or 1, and otherwise in proportion to f. A label
 * tells most where s is large, so chances of being labelled follow it (Neyman's allocation).
 *
 * @param meanSquare the source's mean of the square of (r − f)/s
 * @param meanCube that of its cube
 * @param deviation the source's standard deviation of r − f
 * @param lossDeviation that of r
 */
public record LossSpread(
    LossLimits limits,
    LossSpread.Shape shape,
    double meanSquare,
    double meanCube,
    double deviation,
    double lossDeviation) {
  /** An expected loss is kept this share of the source's mean from 0, and an error rate from 1. */
  private static final double FLOOR = 0.1;

  /** This share of the chances is spread evenly, in case the expected losses are out of date. */
  private static final double EVEN = 0.2;

  /** How the spread follows from an expected loss. */
  record Shape(boolean isErrorRate, double zero, double floor) {
    /** Returns an expected loss, kept from the ends. */
    double centre(double expected) {
      return Math.max(zero + floor, isErrorRate ? Math.min(1 - floor, expected) : expected);
    }

    double spread(double expected) {
      double centre = centre(expected);
      return isErrorRate ? Math.sqrt(centre * (1 - centre)) : centre - zero;
    }
  }

  public static LossSpread of(double[] risks, double[] expected, LossLimits limits) {
    boolean isErrorRate = Arrays.stream(risks).allMatch(risk -> risk == 0 || risk == 1);
    double zero = Math.min(0, limits.least());
    double mean = Vectors.mean(risks) - zero;
    Shape shape = new Shape(isErrorRate, zero, FLOOR * (mean > 0 ? mean : 1.0 / risks.length));
    double[] sizes =
        Vectors.of(
            risks.length, i -> (risks[i] - shape.centre(expected[i])) / shape.spread(expected[i]));
    return new LossSpread(
        limits,
        shape,
        Vectors.dot(sizes, sizes) / sizes.length,
        Arrays.stream(sizes).map(size -> size * size * size).sum() / sizes.length,
        Vectors.deviation(Vectors.plus(risks, -1, expected)),
        Vectors.deviation(risks));
  }

  /**
   * Returns each row's chance to be among about {@code count} that are labelled. They sum to that.
   */
  double[] chances(double[] expected, double count) {
    double mean = Arrays.stream(expected).map(shape::spread).average().orElseThrow();
    double[] sizes =
        Vectors.of(expected.length, row -> (1 - EVEN) * shape.spread(expected[row]) / mean + EVEN);
    // The largest rows would have chances above 1. They are certain, and the rest share the rest.
    int[] order = Sorting.order(sizes);
    double total = Arrays.stream(sizes).sum();
    int certain = 0;
    while (certain < count
        && certain < order.length
        && sizes[order[order.length - 1 - certain]] * (count - certain) >= total) {
      total -= sizes[order[order.length - 1 - certain++]];
    }
    double[] chances = new double[sizes.length];
    for (int k = 0; k < order.length; k++) {
      boolean isCertain = count >= order.length || k >= order.length - certain;
      chances[order[k]] = isCertain ? 1 : Math.min(1, sizes[order[k]] * (count - certain) / total);
    }
    return chances;
  }
}
