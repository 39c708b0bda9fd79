package io.isodrl.solver;

import static java.util.Objects.requireNonNull;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An f-divergence Σ p f(w), which measures how far a density ratio w is from 1.
 *
 * <p>Adding a multiple of t − 1 to f does not change the divergence, because w has mean 1. The
 * built-in functions are the forms with f′(1) = 0, which are never negative.
 */
@SuppressWarnings("exports") // Callers need not have JSpecify, so it is not required transitively.
public final class Divergence {
  private static final Divergence KL =
      new Divergence("kl", 1, t -> t == 0 ? 1 : t * Math.log(t) - (t - 1), Math::log, t -> 1 / t);
  private static final Divergence REVERSE_KL =
      new Divergence("reverse-kl", 0, t -> t - 1 - Math.log(t), t -> 1 - 1 / t, t -> 1 / (t * t));
  private static final Divergence CHI_SQUARED =
      new Divergence("chi2", 2, t -> (t - 1) * (t - 1), t -> 2 * (t - 1), t -> 2);
  private static final Divergence HELLINGER =
      new Divergence(
          "hellinger",
          0.5,
          t -> (Math.sqrt(t) - 1) * (Math.sqrt(t) - 1),
          t -> 1 - 1 / Math.sqrt(t),
          t -> 0.5 / (t * Math.sqrt(t)));
  private static final Divergence TOTAL_VARIATION =
      new Divergence(
          "tv", Double.NaN, t -> Math.abs(t - 1) / 2, t -> Math.signum(t - 1) / 2, t -> 0);

  /** Beyond this, powers of ordinary weights leave the range of a double. */
  private static final double MAX_POWER = 50;

  private final String name;
  private final double power;
  private final DoubleUnaryOperator value;
  private final DoubleUnaryOperator derivative;
  private final DoubleUnaryOperator secondDerivative;

  private Divergence(
      String name,
      double power,
      DoubleUnaryOperator value,
      DoubleUnaryOperator derivative,
      DoubleUnaryOperator secondDerivative) {
    this.name = name;
    this.power = power;
    this.value = value;
    this.derivative = derivative;
    this.secondDerivative = secondDerivative;
  }

  /** Returns the Kullback–Leibler divergence, f(t) = t log t − t + 1. */
  public static Divergence kl() {
    return KL;
  }

  /** Returns the reverse Kullback–Leibler divergence, f(t) = t − 1 − log t. */
  public static Divergence reverseKl() {
    return REVERSE_KL;
  }

  /** Returns Pearson's χ² divergence, f(t) = (t − 1)². */
  public static Divergence chiSquared() {
    return CHI_SQUARED;
  }

  /** Returns the squared Hellinger distance, f(t) = (√t − 1)². */
  public static Divergence hellinger() {
    return HELLINGER;
  }

  /** Returns the total variation distance, f(t) = |t − 1| / 2. */
  public static Divergence totalVariation() {
    return TOTAL_VARIATION;
  }

  /**
   * Returns the Cressie–Read divergence of power k, f(t) = (tᵏ − kt + k − 1) / (k(k − 1)). Power 1
   * is {@link #kl()} and power 0 is {@link #reverseKl()}.
   *
   * @throws IllegalArgumentException if {@code power} is not between −50 and 50
   */
  public static Divergence cressieRead(double power) {
    Arguments.require(
        Math.abs(power) <= MAX_POWER, "power", power, "it must be between -50 and 50");
    if (power == 1 || power == 0) {
      return power == 1 ? KL : REVERSE_KL;
    }
    return new Divergence(
        "cressie-read(" + power + ")",
        power,
        t ->
            power < 0.5 || t == 0
                ? (boxCox(t, power) - (t - 1)) / (power - 1)
                : (t * boxCox(t, power - 1) - (t - 1)) / power,
        t -> boxCox(t, power - 1),
        t -> Math.pow(t, power - 2));
  }

  /**
   * Returns a divergence of your own from f and its first two derivatives.
   *
   * <p>f must be strictly convex and twice differentiable for t &gt; 0, with f(1) = 0. The
   * functions must be pure; they may be called from any thread that solves.
   *
   * @throws IllegalArgumentException if f(1) is not 0, or if at a few test points f″ is not
   *     positive or a derivative disagrees with finite differences
   */
  public static Divergence of(
      String name,
      DoubleUnaryOperator value,
      DoubleUnaryOperator derivative,
      DoubleUnaryOperator secondDerivative) {
    requireNonNull(name, "name");
    double atOne = value.applyAsDouble(1);
    Arguments.require(Math.abs(atOne) <= 1e-14, "value(1)", atOne, "it must be 0");
    for (double t : new double[] {0.5, 1, 2}) {
      double curvature = secondDerivative.applyAsDouble(t);
      Arguments.require(
          curvature > 0 && Double.isFinite(curvature),
          "secondDerivative(" + t + ")",
          curvature,
          "it must be positive and finite");
      requireSlope("derivative", value, derivative, t, curvature);
      requireSlope("secondDerivative", derivative, secondDerivative, t, curvature);
    }
    return new Divergence(name, Double.NaN, value, derivative, secondDerivative);
  }

  /** Returns a short name, such as {@code kl}. */
  public String name() {
    return name;
  }

  /** Returns f(t) for t ≥ 0. At 0 this is the limit from above, which may be infinite. */
  public double value(double t) {
    double result = value.applyAsDouble(t);
    return t == 0 && Double.isNaN(result) ? value.applyAsDouble(Double.MIN_NORMAL) : result;
  }

  /** Returns f′(t) for t &gt; 0. At the kink of total variation this is 0. */
  public double derivative(double t) {
    return derivative.applyAsDouble(t);
  }

  /** Returns f″(t) for t &gt; 0. */
  public double secondDerivative(double t) {
    return secondDerivative.applyAsDouble(t);
  }

  /**
   * Returns k if f is f″(1) times the Cressie–Read function of power k, as every smooth built-in
   * divergence is, and NaN otherwise. A backend can then use closed forms.
   */
  public double power() {
    return power;
  }

  /**
   * Returns whether two divergences are the same built-in one, with the same power. One from {@link
   * #of} equals only itself, whatever its name, since functions cannot be compared.
   *
   * @since 0.4.0
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Divergence that && power == that.power && name.equals(that.name));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }

  /** Returns (tᵏ − 1) / k, accurately for k near 0. */
  private static double boxCox(double t, double k) {
    return Math.expm1(k * Math.log(t)) / k;
  }

  private static void requireSlope(
      String name,
      DoubleUnaryOperator function,
      DoubleUnaryOperator slope,
      double t,
      double scale) {
    double step = 1e-5;
    double difference =
        (function.applyAsDouble(t + step) - function.applyAsDouble(t - step)) / (2 * step);
    double claimed = slope.applyAsDouble(t);
    Arguments.require(
        Math.abs(claimed - difference) <= 1e-3 * (scale + Math.abs(difference)) + 1e-9,
        name + "(" + t + ")",
        claimed,
        "finite differences give " + difference);
  }
}
