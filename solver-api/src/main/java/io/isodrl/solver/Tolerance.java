package io.isodrl.solver;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Inverts the excess risk of a family of sets that grows from no shift at size 0. */
final class Tolerance {
  private static final double PRECISION = 1e-13;
  private static final double SMALLEST = 1e-280;
  private static final double LARGEST = 1e280;

  private Tolerance() {}

  /** Returns the largest size within the budget. No set of the family exceeds {@code limit}. */
  static double largest(
      DoubleFunction<UncertaintySet> family,
      UncertaintySet limit,
      ToDoubleFunction<UncertaintySet> excess,
      double budget) {
    Arguments.require(budget >= 0, "budget", budget, "it must not be negative");
    if (excess.applyAsDouble(limit) <= budget) {
      return Double.POSITIVE_INFINITY;
    }
    if (budget == 0) {
      return 0;
    }
    DoubleUnaryOperator over = size -> excess.applyAsDouble(family.apply(size)) - budget;
    double low = 0.25;
    double high = 1;
    while (over.applyAsDouble(high) <= 0) {
      low = high;
      high *= 4;
      if (high > LARGEST) {
        return Double.POSITIVE_INFINITY;
      }
    }
    while (over.applyAsDouble(low) > 0) {
      high = low;
      low /= 16;
      if (low < SMALLEST) {
        return 0;
      }
    }
    return lastWithin(over, low, high);
  }

  /** False position that halves a stale end's value (the Illinois rule), and so never stalls. */
  private static double lastWithin(DoubleUnaryOperator over, double low, double high) {
    double atLow = over.applyAsDouble(low);
    double atHigh = over.applyAsDouble(high);
    for (int side = 0; high - low > PRECISION * high; ) {
      double margin = Math.abs(side) > 3 ? (high - low) / 2 : PRECISION * high / 2;
      double guess = low + (high - low) * (atLow / (atLow - atHigh));
      double next = guess > low + margin ? Math.min(high - margin, guess) : low + margin;
      double value = over.applyAsDouble(next);
      if (value <= 0) {
        low = next;
        atLow = value;
        atHigh /= side < 0 ? 2 : 1;
        side = Math.min(0, side) - 1;
      } else {
        high = next;
        atHigh = value;
        atLow /= side > 0 ? 2 : 1;
        side = Math.max(0, side) + 1;
      }
    }
    return low;
  }
}
