package io.isodrl.solver;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A projection held as one fitted value a point. */
final class ExplicitProjection implements Projection {
  private final Sample sample;
  private final Order order;
  private final double[] values;

  ExplicitProjection(Sample sample, Order order, double[] values) {
    order.requireSize(sample.size());
    Arguments.requireLength("values", values.length, "risks", sample.size());
    Arguments.requireFinite("values", values);
    this.sample = sample;
    this.order = order;
    this.values = values;
  }

  @Override
  public Sample sample() {
    return sample;
  }

  @Override
  public Order order() {
    return order;
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public Sample levels() {
    double[] p = sample.probabilities();
    double[] distinct =
        IntStream.range(0, p.length)
            .filter(i -> p[i] > 0)
            .mapToDouble(i -> values[i] + 0.0)
            .sorted()
            .toArray();
    int count = 0;
    for (double value : distinct) {
      if (count == 0 || value > distinct[count - 1]) {
        distinct[count++] = value;
      }
    }
    double[] shares = new double[count];
    for (int i = 0; i < p.length; i++) {
      if (p[i] > 0) {
        shares[Arrays.binarySearch(distinct, 0, count, values[i] + 0.0)] += p[i];
      }
    }
    return Sample.of(Arrays.copyOf(distinct, count), shares);
  }

  @Override
  public double predict(double... point) {
    order.requirePoint(point);
    double[] masses = sample.masses().orElse(null);
    double smallest = Double.POSITIVE_INFINITY;
    double largestBelow = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      if (masses == null || masses[i] > 0) {
        smallest = Math.min(smallest, values[i]);
        if (values[i] > largestBelow && order.isAtOrBelow(i, point)) {
          largestBelow = values[i];
        }
      }
    }
    return Math.max(smallest, largestBelow) + 0.0;
  }
}
