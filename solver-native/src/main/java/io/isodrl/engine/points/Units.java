package io.isodrl.engine.points;

import java.io.Serializable;

/**
 * The change from a user's risks to working risks: subtract an offset, scale by a power of two.
 *
 * <p>Both steps are exact. Afterwards no risk is far larger than their range, and products of a few
 * masses and risks stay within a double. Ordinary risks are left as they are.
 */
public final class Units implements Serializable {
  private static final long serialVersionUID = 1;

  /** Magnitudes within this many binary orders of 1 need no scaling. */
  public static final int TAME_EXPONENT = 200;

  /**
   * Smaller risks are scaled up too, or their products with the lightest masses would underflow.
   */
  private static final int MIN_TAME_RISK_EXPONENT = -64;

  /** An offset up to this many times the range costs six bits, which is cheaper than a copy. */
  private static final double TAME_OFFSET = 64;

  private double offset;
  private int exponent;

  /** Chooses units for risks between {@code min} and {@code max}. */
  public void choose(double min, double max) {
    double nearest = min > 0 ? min : Math.min(max, 0);
    offset = Math.abs(nearest) / TAME_OFFSET > max - min ? nearest : 0;
    scaleFor(Math.max(Math.abs(min - offset), Math.abs(max - offset)));
  }

  /** Returns whether these units still serve for other risks, if not quite as well as new ones. */
  public boolean suit(double min, double max) {
    double size = Math.max(Math.abs(toWorking(min)), Math.abs(toWorking(max)));
    if (min == max) {
      return Math.getExponent(size) <= TAME_EXPONENT;
    }
    return isTame(size) && size / (2 * TAME_OFFSET) <= toWorking(max) - toWorking(min);
  }

  private static boolean isTame(double size) {
    int order = Math.getExponent(size);
    return order >= MIN_TAME_RISK_EXPONENT && order <= TAME_EXPONENT;
  }

  /** Chooses units for equal risks. Those are never compared, so they need no offset. */
  void chooseForEqual(double risk) {
    offset = 0;
    scaleFor(Math.abs(risk));
  }

  private void scaleFor(double size) {
    int order = Math.getExponent(size);
    if (size == 0 || isTame(size)) {
      exponent = 0;
    } else {
      exponent = order > 0 ? order - TAME_EXPONENT : order;
    }
  }

  public boolean isIdentity() {
    return offset == 0 && exponent == 0;
  }

  public double toWorking(double risk) {
    return exponent == 0 ? risk - offset : Math.scalb(risk - offset, -exponent);
  }

  public double toRisk(double working) {
    return toDifference(working) + offset;
  }

  /** Converts a difference of two working risks. */
  public double toDifference(double working) {
    return exponent == 0 ? working : Math.scalb(working, exponent);
  }
}
