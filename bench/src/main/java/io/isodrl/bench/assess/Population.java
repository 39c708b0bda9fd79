package io.isodrl.bench.assess;

import io.isodrl.arrays.Sorting;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One random division of a tilted table. A quarter of the rows is for training, and the rest is the
 * population, over which every truth is exact. The source is half of the population, and the target
 * is drawn from all of it by the tilt.
 */
final class Population {
  private static final int MAX_SOURCE = 4000;

  final int[] training;
  final int[] source;
  final int[] target;

  private final int[] members;

  /** Each member's probability under the tilt. */
  private final double[] shares;

  Population(Tilt tilt, SplittableRandom random) {
    int[] order = Sorting.permutation(tilt.table.size(), random);
    training = Arrays.copyOf(order, order.length / 4);
    members = Arrays.copyOfRange(order, training.length, order.length);
    source = Arrays.copyOf(members, Math.min(MAX_SOURCE, members.length / 2));
    double[] weights = Arrays.stream(Sorting.pick(tilt.logs, members)).map(Math::exp).toArray();
    double total = Arrays.stream(weights).sum();
    shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
    double[] ends = shares.clone();
    Arrays.parallelPrefix(ends, Double::sum);
    target =
        random
            .doubles(source.length / 2)
            .mapToInt(u -> Math.abs(Arrays.binarySearch(ends, u) + 1))
            .map(k -> members[Math.min(k, members.length - 1)])
            .toArray();
  }

  /** Returns the mean under the tilt of a function of the table's rows. */
  double mean(IntToDoubleFunction value) {
    return IntStream.range(0, members.length)
        .mapToDouble(k -> shares[k] * value.applyAsDouble(members[k]))
        .sum();
  }

  /** Returns the least value that a share of the tilted population does not exceed. */
  double quantile(double[] values, double share) {
    double[] own = Sorting.pick(values, members);
    double passed = 0;
    for (int k : Sorting.order(own)) {
      passed += shares[k];
      if (passed >= share) {
        return own[k];
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  double radius() {
    return Arrays.stream(shares).map(share -> share * Math.log(share * shares.length)).sum();
  }
}
