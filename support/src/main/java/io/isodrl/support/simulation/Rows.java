package io.isodrl.support.simulation;

import io.isodrl.arrays.Sorting;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Features with a response for each row. */
public final class Rows {
  private final double[][] features;
  private final double[] responses;

  public Rows(double[][] features, double[] responses) {
    this.features = features;
    this.responses = responses;
  }

  public double[][] features() {
    return features;
  }

  public double[] responses() {
    return responses;
  }

  public int size() {
    return features.length;
  }

  public Rows slice(int from, int to) {
    return new Rows(
        Arrays.copyOfRange(features, from, to), Arrays.copyOfRange(responses, from, to));
  }

  public Rows shuffled(SplittableRandom random) {
    int[] order = Sorting.permutation(size(), random);
    return new Rows(
        Sorting.pick(features, order),
        Arrays.stream(order).mapToDouble(i -> responses[i]).toArray());
  }

  /** Returns {@code count} of the rows at random, or all if there are fewer. */
  public static double[][] draw(double[][] rows, int count, SplittableRandom random) {
    return Sorting.pick(
        rows,
        Arrays.copyOf(Sorting.permutation(rows.length, random), Math.min(count, rows.length)));
  }
}
