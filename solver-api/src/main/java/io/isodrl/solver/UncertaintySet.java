package io.isodrl.solver;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * How large a shift may be: a set of density ratios w, each with w ≥ 0 and mean 1.
 *
 * <p>The nested classes show a set's parameters to backends. More kinds may be added, so a backend
 * should answer one it does not know with a {@link SolverException}.
 *
 * <p>Two sets are equal if they are of one kind and have equal parameters, so a set can be the key
 * of a cache. {@code gamma(2)} equals {@code bounds(0.5, 2)}, but no ball equals a set of bounds.
 */
@SuppressWarnings("exports") // Callers need not have JSpecify, so it is not required transitively.
public abstract class UncertaintySet {
  private UncertaintySet() {}

  /**
   * Returns the ratios with {@code lower} ≤ w ≤ {@code upper}. The upper bound may be infinite.
   *
   * @throws IllegalArgumentException unless 0 ≤ {@code lower} ≤ 1 ≤ {@code upper}
   */
  public static UncertaintySet bounds(double lower, double upper) {
    Arguments.require(lower >= 0 && lower <= 1, "lower", lower, "it must be between 0 and 1");
    Arguments.require(upper >= 1, "upper", upper, "it must be at least 1");
    return new Bounds(lower + 0.0, upper); // −0.0 becomes 0.0, so that equal sets look alike
  }

  /**
   * Returns the Γ-selection model of sensitivity analysis, 1/Γ ≤ w ≤ Γ.
   *
   * @throws IllegalArgumentException if {@code gamma} is NaN or below 1
   */
  public static UncertaintySet gamma(double gamma) {
    Arguments.require(gamma >= 1, "gamma", gamma, "it must be at least 1");
    return new Bounds(1 / gamma, gamma);
  }

  /**
   * Returns the set 0 ≤ w ≤ 1/{@code tail}, which can put all the mass on a fraction {@code tail}
   * of it.
   *
   * <p>Only with {@link Order#none()} is its worst case the expected shortfall, or CVaR: the mean
   * of the riskiest such fraction. Under an order it is the same mean of the fitted values, which
   * is lower unless the risks follow the order. For the expected shortfall after a shift, use the
   * measure of that name in a stress test.
   *
   * @throws IllegalArgumentException unless 0 &lt; {@code tail} ≤ 1
   */
  public static UncertaintySet cvar(double tail) {
    Arguments.require(tail > 0 && tail <= 1, "tail", tail, "it must be above 0 and at most 1");
    return new Bounds(0, 1 / tail);
  }

  /**
   * Returns the uncapped Kullback–Leibler ball, Σ p w log w ≤ {@code radius}.
   *
   * @throws IllegalArgumentException if {@code radius} is negative, infinite or NaN
   */
  public static UncertaintySet kl(double radius) {
    return ball(Divergence.kl(), radius);
  }

  /**
   * Returns the uncapped ball Σ p f(w) ≤ {@code radius}.
   *
   * @throws IllegalArgumentException if {@code radius} is negative, infinite or NaN
   */
  public static UncertaintySet ball(Divergence divergence, double radius) {
    Arguments.require(
        radius >= 0 && Double.isFinite(radius),
        "radius",
        radius,
        "it must be finite and not negative");
    requireNonNull(divergence, "divergence");
    return new Ball(divergence, radius + 0.0, Double.POSITIVE_INFINITY); // as in bounds
  }

  /**
   * Returns this set with every density ratio limited to {@code cap}. A lower limit that the set
   * already has stays in force.
   *
   * <p>A cap stops the worst case from resting on a few points: each carries at most {@code cap}
   * times its own mass.
   *
   * @throws IllegalArgumentException if {@code cap} is NaN or below 1
   */
  public final UncertaintySet cappedAt(double cap) {
    Arguments.require(cap >= 1, "cap", cap, "it must be at least 1");
    return withCap(Math.min(cap, cap()));
  }

  /** Returns the upper limit on the density ratio, which is infinite if there is none. */
  public abstract double cap();

  abstract UncertaintySet withCap(double cap);

  /** The kind of {@link #bounds}, {@link #gamma} and {@link #cvar}. Its upper bound is its cap. */
  public static final class Bounds extends UncertaintySet {
    private final double lower;
    private final double upper;

    private Bounds(double lower, double upper) {
      this.lower = lower;
      this.upper = upper;
    }

    /** Returns the lower limit on the density ratio. */
    public double lower() {
      return lower;
    }

    @Override
    public double cap() {
      return upper;
    }

    @Override
    UncertaintySet withCap(double cap) {
      return new Bounds(lower, cap);
    }

    /**
     * Returns whether another set has the same bounds.
     *
     * @since 0.4.0
     */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bounds that && lower == that.lower && upper == that.upper;
    }

    @Override
    public int hashCode() {
      return 31 * Double.hashCode(lower) + Double.hashCode(upper);
    }

    @Override
    public String toString() {
      return "bounds [" + lower + ", " + upper + "]";
    }
  }

  /** The kind of {@link #kl} and {@link #ball}. */
  public static final class Ball extends UncertaintySet {
    private final Divergence divergence;
    private final double radius;
    private final double cap;

    private Ball(Divergence divergence, double radius, double cap) {
      this.divergence = divergence;
      this.radius = radius;
      this.cap = cap;
    }

    /** Returns the divergence that measures a shift. */
    public Divergence divergence() {
      return divergence;
    }

    /** Returns the largest divergence allowed. */
    public double radius() {
      return radius;
    }

    @Override
    public double cap() {
      return cap;
    }

    @Override
    UncertaintySet withCap(double cap) {
      return new Ball(divergence, radius, cap);
    }

    /**
     * Returns whether another set is a ball with an equal divergence, radius and cap.
     *
     * @since 0.4.0
     */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Ball that
          && divergence.equals(that.divergence)
          && radius == that.radius
          && cap == that.cap;
    }

    @Override
    public int hashCode() {
      return 31 * (31 * divergence.hashCode() + Double.hashCode(radius)) + Double.hashCode(cap);
    }

    @Override
    public String toString() {
      return divergence + " radius " + radius + (Double.isInfinite(cap) ? "" : ", cap " + cap);
    }
  }
}
