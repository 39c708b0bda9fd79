package io.isodrl.bench.assess;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.balance.Range;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What anyone can do without isodrl: label 100 rows at random, and take their mean with a textbook
 * interval. Each end has 95% confidence.
 */
final class RandomLabels {
  /** The 95% quantiles of the normal distribution, and of Student's with 99 degrees of freedom. */
  private static final double Z = 1.644854;

  private static final double T = 1.660391;

  private RandomLabels() {}

  /** Returns Wilson's interval for an error rate, and otherwise Student's. */
  static Range range(double[] losses, boolean isRate, SplittableRandom random) {
    int count = NaturalPair.LABELS;
    IntStream rows = random.ints(0, losses.length).distinct().limit(count);
    double[] drawn = Sorting.pick(losses, rows.toArray());
    double mean = Vectors.mean(drawn);
    if (isRate) {
      double centre = (mean + Z * Z / (2 * count)) / (1 + Z * Z / count);
      double reach =
          Z
              * Math.sqrt(mean * (1 - mean) / count + Z * Z / (4.0 * count * count))
              / (1 + Z * Z / count);
      return new Range(centre - reach, mean, centre + reach);
    }
    double squares = Arrays.stream(drawn).map(loss -> (loss - mean) * (loss - mean)).sum();
    double reach = T * Math.sqrt(squares / (count - 1) / count);
    return new Range(mean - reach, mean, mean + reach);
  }
}
