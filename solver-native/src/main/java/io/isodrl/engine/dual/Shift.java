package io.isodrl.engine.dual;

import java.util.function.DoubleUnaryOperator;

/** A worst density ratio as a function of the risk, with its certificate. All in working units. */
public interface Shift extends DoubleUnaryOperator {
  /** Returns the weight of a point with the given risk. It never falls as the risk grows. */
  double weightAt(double risk);

  @Override
  default double applyAsDouble(double risk) {
    return weightAt(risk);
  }

  double excess();

  double gap();

  double radiusMultiplier();

  double pivot();
}
