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
  private record Range(double min, double max) {}

  private final double[] risks;
  private final double @Nullable [] masses;

  /** Found when first asked for, since a backend can find it in a pass that it makes anyway. */
  private volatile @Nullable Range range;

  private Sample(double[] risks, double @Nullable [] masses) {
    this.risks = risks;
    this.masses = masses;
  }

  /**
   * Returns a sample of equal masses, in one pass.
   *
   * @throws IllegalArgumentException if {@code risks} is empty or holds NaN or an infinity
   */
  public static Sample of(double[] risks) {
    Arguments.requireNotEmpty("risks", requireNonNull(risks, "risks").length);
    Arguments.requireFinite("risks", risks);
    return new Sample(risks, null);
  }

  /**
   * Returns a sample with the given masses, in O(n).
   *
   * @throws IllegalArgumentException if the arrays are empty or differ in length, a value is NaN or
   *     infinite, a mass is negative, or every mass is zero
   */
  public static Sample of(double[] risks, double[] masses) {
    Arguments.requireNotEmpty("risks", requireNonNull(risks, "risks").length);
    Arguments.requireLength(
        "masses", requireNonNull(masses, "masses").length, "risks", risks.length);
    double totalMass = Arguments.roughSum(masses);
    if (!Double.isFinite(totalMass + Arguments.roughSum(risks)) || hasNegative(masses)) {
      checkEachPoint(risks, masses);
    }
    if (totalMass == 0) {
      throw Arguments.refuse("masses", "all zero", "at least one must be positive");
    }
    return new Sample(risks, masses);
  }

  private static boolean hasNegative(double[] masses) {
    for (double mass : masses) {
      if (mass < 0) {
        return true;
      }
    }
    return false;
  }

  private static void checkEachPoint(double[] risks, double[] masses) {
    for (int i = 0; i < risks.length; i++) {
      Arguments.requireMass(masses, i);
      Arguments.requireFinite("risks", risks, i);
    }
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

  /** Returns the smallest risk of a point with positive mass. The first call costs O(n). */
  public double minRisk() {
    return range().min;
  }

  /** Returns the largest risk of a point with positive mass. The first call costs O(n). */
  public double maxRisk() {
    return range().max;
  }

  private Range range() {
    Range found = range;
    if (found == null) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < risks.length; i++) {
        if (!(risks[i] >= min && risks[i] <= max) && (masses == null || masses[i] > 0)) {
          min = Math.min(min, risks[i]);
          max = Math.max(max, risks[i]);
        }
      }
      found = new Range(min, max);
      range = found;
    }
    return found;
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
    return Math.min(maxRisk(), Math.max(minRisk(), Math.scalb(scaled, exponent)));
  }

  /** Returns the power of two in whose units sums of risks neither overflow nor underflow. */
  int exponent() {
    return Math.getExponent(Math.max(-minRisk(), maxRisk()));
  }

  @Override
  public String toString() {
    return "Sample[" + size() + " points, risks in [" + minRisk() + ", " + maxRisk() + "]]";
  }
}
