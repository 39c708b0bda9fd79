package io.isodrl.solver;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** What {@link Verifier} asks of an order. */
interface Relation {
  /** Describes a pair along which values fall by more than {@code slack} of the lower one's. */
  Optional<String> firstDescent(String name, double[] values, DoubleUnaryOperator slack);

  /**
   * Returns for each point the largest of the values at or below it. A value of −∞ has no effect.
   */
  double[] largestBelow(double[] values);

  /**
   * Looks for a set of points with a positive total gain that could rise together, or for a
   * direction of -1 fall. Only a pair whose values are within the slack holds a point back.
   */
  MovableSet findMovable(double[] values, double slack, double[] gains, int direction);

  static String descent(String name, int lower, int upper) {
    return name + "[" + lower + "] is above " + name + "[" + upper + "], against the order";
  }
}
