package io.isodrl.engine.window;

import io.isodrl.engine.points.Points;
import io.isodrl.engine.points.Units;

/**
 * A power of two that brings masses to a moderate size, as in {@link Points}. It leaves room on
 * both sides, so that masses that grow or shrink with time seldom need another.
 */
final class MassScale {
  private static final int TAME = Units.TAME_EXPONENT;

  private int shift;

  boolean suits(Spread spread) {
    int greatest = Math.getExponent(spread.maxMass) + shift;
    int least = Math.getExponent(spread.minMass) + shift;
    return greatest <= TAME && (least >= -TAME || greatest >= TAME / 2);
  }

  void choose(Spread spread) {
    shift = 0;
    shift = suits(spread) ? 0 : 3 * TAME / 4 - Math.getExponent(spread.maxMass);
  }

  /** Takes a positive mass. */
  double toWorking(double mass) {
    double scaled = shift == 0 ? mass : Math.scalb(mass, shift);
    return scaled < Points.MIN_MASS ? Points.MIN_MASS : scaled;
  }
}
