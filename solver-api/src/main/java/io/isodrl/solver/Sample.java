package io.isodrl.solver;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Points with a risk and a mass each.
 *
 * <p>A risk is any finite number, such as a loss or a miss indicator. Masses are relative: only
 * their ratios matter. A point of mass zero adds no risk, but order constraints pass through it.
 */
public final class Sample {
  /** A new extreme has this many risks looked at twice. */
  private static final int BLOCK = 1024;

  private final double[] risks;
  private final double @Nullable [] masses;
  private final double minRisk;
  private final double maxRisk;

  private Sample(double[] risks, double @Nullable [] masses, double minRisk, double maxRisk) {
    this.risks = risks;
    this.masses = masses;
    this.minRisk = minRisk;
    this.maxRisk = maxRisk;
  }

  /**
   * Returns a sample of equal masses, in one pass.
   *
   * @throws IllegalArgumentException if {@code risks} is empty or holds NaN or an infinity
   */
  public static Sample of(double[] risks) {
    Arguments.requireNotEmpty("risks", requireNonNull(risks, "risks").length);
    double min = risks[0];
    double max = min;
    for (int from = 0, to; from < risks.length; from = to) {
      to = from + Math.min(BLOCK, risks.length - from);
      if (!isWithin(risks, from, to, min, max)) {
        for (int i = from; i < to; i++) {
          double risk = risks[i];
          if (!(risk >= min && risk <= max)) {
            min = risk >= min ? min : Math.min(min, risk);
            max = risk <= max ? max : Math.max(max, risk);
          }
        }
      }
    }
    if (!Double.isFinite(min) || !Double.isFinite(max)) {
      Arguments.requireFinite("risks", risks);
    }
    return new Sample(risks, null, min, max);
  }

  /**
   * Returns a sample with the given masses, in one pass.
   *
   * @throws IllegalArgumentException if the arrays are empty or differ in length, a value is NaN or
   *     infinite, a mass is negative, or every mass is zero
   */
  public static Sample of(double[] risks, double[] masses) {
    Arguments.requireNotEmpty("risks", requireNonNull(risks, "risks").length);
    Arguments.requireLength(
        "masses", requireNonNull(masses, "masses").length, "risks", risks.length);
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < risks.length; i++) {
      double risk = risks[i];
      double mass = masses[i];
      if (!(mass >= 0 && mass <= Double.MAX_VALUE)) {
        throw Arguments.refuse("masses[" + i + "]", mass, "it must be finite and not negative");
      }
      if (!(risk >= min && risk <= max)) {
        if (!Double.isFinite(risk)) {
          throw Arguments.refuse("risks[" + i + "]", risk, "it must be finite");
        }
        if (mass > 0) {
          min = Math.min(min, risk);
          max = Math.max(max, risk);
        }
      }
    }
    if (min > max) {
      throw Arguments.refuse("masses", "all zero", "at least one must be positive");
    }
    return new Sample(risks, masses, min, max);
  }

  /** Losses are seldom negative, and then one unsigned comparison of bits checks both ends. */
  private static boolean isWithin(double[] risks, int from, int to, double min, double max) {
    long low = Double.doubleToRawLongBits(min);
    long high = Double.doubleToRawLongBits(max);
    if ((low | high) < 0) {
      return false;
    }
    long shift = Long.MIN_VALUE - low;
    long limit = high + shift;
    for (int i = from; i < to; i++) {
      if (Double.doubleToRawLongBits(risks[i]) + shift > limit) {
        return false;
      }
    }
    return true;
  }

  /** Returns the number of points. */
  public int size() {
    return risks.length;
  }

  /** Returns the borrowed array of risks, which must not be changed. */
  public double[] risks() {
    return risks;
  }

  /** Returns the borrowed array of masses as given, or nothing if the masses are equal. */
  public Optional<double[]> masses() {
    return Optional.ofNullable(masses);
  }

  /** Returns a new array of the masses scaled to sum to 1. */
  public double[] probabilities() {
    double[] shares = new double[size()];
    if (masses == null) {
      Arrays.fill(shares, 1.0 / size());
      return shares;
    }
    double largest = Arrays.stream(masses).max().orElseThrow();
    double total = Arrays.stream(masses).map(mass -> mass / largest).sum();
    for (int i = 0; i < shares.length; i++) {
      shares[i] = masses[i] / largest / total;
    }
    return shares;
  }

  /** Returns the smallest risk of a point with positive mass. */
  public double minRisk() {
    return minRisk;
  }

  /** Returns the largest risk of a point with positive mass. */
  public double maxRisk() {
    return maxRisk;
  }

  /** Returns the mass-weighted mean of the risks, in O(n). */
  public double meanRisk() {
    double[] p = probabilities();
    int exponent = exponent();
    double scaled =
        IntStream.range(0, size())
            .filter(i -> p[i] > 0)
            .mapToDouble(i -> p[i] * Math.scalb(risks[i], -exponent))
            .sum();
    return Math.min(maxRisk, Math.max(minRisk, Math.scalb(scaled, exponent)));
  }

  /** Returns the power of two in whose units sums of risks neither overflow nor underflow. */
  int exponent() {
    return Math.getExponent(Math.max(-minRisk, maxRisk));
  }

  @Override
  public String toString() {
    return "Sample[" + size() + " points, risks in [" + minRisk + ", " + maxRisk + "]]";
  }
}
