package io.isodrl.engine.levels;

import io.isodrl.engine.points.Points;
import io.isodrl.solver.UncertaintySet;
import java.util.function.DoubleUnaryOperator;

/** A projection: its points, their levels, and the way back from the levels to the points. */
public interface Fit {
  Points points();

  /** Returns the levels as points in their own right, which is what the dual works on. */
  Points levels();

  /** Returns whether the {@link #levels} rise strictly, and are not just the points. */
  default boolean hasDistinctLevels() {
    return true;
  }

  /**
   * Returns a fit with the same worst case in a set. It may lump together levels that get one
   * weight, and then it serves for nothing else.
   */
  default Fit enoughFor(UncertaintySet set) {
    return this;
  }

  /** Returns false if the pivot of that worst case would be a lump's mean, and not a level. */
  default boolean hasPivot() {
    return true;
  }

  /** Converts a risk of the {@link #levels} to the user's units. */
  double toRisk(double working);

  /** Converts a difference of two such risks. */
  double toDifference(double working);

  /** Returns the fitted value at a new point of an order that has coordinates. */
  double predict(double[] point);

  /** Writes each point's fitted value, in the user's units. The array may be longer. */
  void values(double[] out, OutputScratch scratch);

  /** Writes, for each point, a function of its risk among the {@link #levels}. */
  void spread(DoubleUnaryOperator ofLevel, double[] out, OutputScratch scratch);

  /** Returns whether going back to the points reads an array of the order's. */
  default boolean reads(double[] array) {
    return false;
  }

  /** Lets go of room that was only needed on the way, for a fit that will be kept. */
  default Fit trim() {
    return this;
  }
}
