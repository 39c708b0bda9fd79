package io.isodrl.engine.data;

import org.jspecify.annotations.Nullable;

/**
 * Risks and masses in a form that the algorithms can sum without care.
 *
 * <p>Risks are in {@link Units}, masses are of moderate size, and a point of mass zero holds the
 * smallest risk. Ordinary input is already so and is borrowed; other input is copied. The arrays
 * may be longer than {@link #size()}.
 */
public final class Points {
  /** Masses are raised to this after scaling: 2⁻¹¹⁰⁰ of the largest, beyond any real ratio. */
  private static final double MIN_MASS = 0x1p-900;

  private final Units units = new Units();
  private double[] riskCopy = Buffers.NO_DOUBLES;
  private double[] massCopy = Buffers.NO_DOUBLES;
  private double[] risks = Buffers.NO_DOUBLES;
  private double @Nullable [] masses;
  private int size;
  private double min;
  private double max;
  private double totalMass;
  private double minMass;
  private boolean hasMassless;

  /** Takes valid input, whose risks of positive mass run from {@code min} to {@code max}. */
  public Points load(double[] risks, double @Nullable [] masses, int size, double min, double max) {
    this.size = size;
    this.masses = masses;
    this.risks = risks;
    totalMass = size;
    minMass = 1;
    hasMassless = false;
    if (masses != null) {
      conditionMasses(masses);
    }
    units.choose(min, max);
    this.min = units.toWorking(min);
    this.max = units.toWorking(max);
    if (hasMassless || !units.isIdentity()) {
      riskCopy = Buffers.atLeast(riskCopy, size);
      for (int i = 0; i < size; i++) {
        riskCopy[i] = masses != null && masses[i] == 0 ? this.min : units.toWorking(risks[i]);
      }
      this.risks = riskCopy;
    }
    return this;
  }

  private void conditionMasses(double[] given) {
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int i = 0; i < size; i++) {
      double mass = given[i];
      if (mass < smallest) {
        hasMassless |= mass == 0;
        smallest = mass == 0 ? smallest : mass;
      }
      if (mass > largest) {
        largest = mass;
      }
    }
    double[] tame = given;
    if (Math.getExponent(largest) > Units.TAME_EXPONENT
        || Math.getExponent(smallest) < -Units.TAME_EXPONENT) {
      int shift = Units.TAME_EXPONENT - Math.getExponent(largest);
      massCopy = Buffers.atLeast(massCopy, size);
      for (int i = 0; i < size; i++) {
        massCopy[i] = given[i] == 0 ? 0 : Math.max(MIN_MASS, Math.scalb(given[i], shift));
      }
      smallest = Math.max(MIN_MASS, Math.scalb(smallest, shift));
      tame = massCopy;
    }
    masses = tame;
    minMass = smallest;
    totalMass = sum(tame, null, 0, size);
  }

  /** Sums by halves, so that the error grows with the logarithm of the length. */
  private static double sum(double[] values, double @Nullable [] factors, int from, int to) {
    if (to - from > 512) {
      int middle = (from + to) >>> 1;
      return sum(values, factors, from, middle) + sum(values, factors, middle, to);
    }
    double even = 0;
    double odd = 0;
    int i = from;
    if (factors == null) {
      for (; i < to - 3; i += 4) {
        even += values[i] + values[i + 1];
        odd += values[i + 2] + values[i + 3];
      }
    } else {
      for (; i < to - 3; i += 4) {
        even += factors[i] * values[i] + factors[i + 1] * values[i + 1];
        odd += factors[i + 2] * values[i + 2] + factors[i + 3] * values[i + 3];
      }
    }
    for (; i < to; i++) {
      even += factors == null ? values[i] : factors[i] * values[i];
    }
    return even + odd;
  }

  /** Returns the mean risk, in one pass. */
  public double mean() {
    return Math.min(max, Math.max(min, sum(risks, masses, 0, size) / totalMass));
  }

  public Units units() {
    return units;
  }

  public int size() {
    return size;
  }

  public double[] risks() {
    return risks;
  }

  /** Returns null if every mass is 1. */
  public double @Nullable [] masses() {
    return masses;
  }

  public double mass(int i) {
    return masses == null ? 1 : masses[i];
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public double totalMass() {
    return totalMass;
  }

  /** Returns the smallest positive mass. */
  public double minMass() {
    return minMass;
  }

  public boolean hasMassless() {
    return hasMassless;
  }
}
