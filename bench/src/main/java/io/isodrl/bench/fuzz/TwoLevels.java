package io.isodrl.bench.fuzz;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.isodrl.solver.Divergence;
import io.isodrl.solver.Order;
import io.isodrl.solver.Sample;
import io.isodrl.solver.Solver;
import io.isodrl.solver.SolverException;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.solver.WorstCase;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Risks of 0 and 1 in a ball of any power and radius, judged in 60-digit arithmetic.
 *
 * <p>With two levels a shift is one number, the worst-case risk t itself, and its divergence grows
 * with t. So an answer is right if t less a rounding lies in the ball, and t plus its gap does not.
 *
 * @param share the mass of risk 1
 * @param power that of the Cressie–Read divergence
 * @param radius that of the ball
 * @param cap the limit on the weights
 * @param copies how many points each level is cut into, which decides the kernels in use
 */
record TwoLevels(double share, double power, double radius, double cap, int copies) {
  private static final MathContext DIGITS = new MathContext(60);
  private static final double ROUNDING = 1e-12;

  static TwoLevels draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double small = Math.scalb(1.0, -random.nextInt(1, random.nextBoolean() ? 4 : 45));
    double[] powers = {
      -50, 50, 0, 1, 2, 0.5, random.nextDouble(-50, 50), random.nextDouble(-2, 3), 1e-9, 1 - 1e-9
    };
    double reach = random.nextBoolean() ? 308 : 12;
    return new TwoLevels(
        random.nextBoolean() ? small : 1 - small,
        powers[random.nextInt(powers.length)],
        Math.pow(10, random.nextDouble(-reach, reach)),
        random.nextBoolean()
            ? Double.POSITIVE_INFINITY
            : 1 + Math.pow(10, random.nextDouble(-6, 12)),
        random.nextBoolean() ? 1 : 16);
  }

  /**
   * Returns what is wrong with a solver's answer. It may decline only near the ends of a double.
   */
  Optional<String> fault(Solver solver) {
    double[] risks = new double[2 * copies];
    double[] masses = new double[2 * copies];
    for (int i = 0; i < risks.length; i++) {
      risks[i] = i % 2;
      masses[i] = i % 2 == 1 ? share : 1 - share;
    }
    WorstCase worst;
    try {
      worst =
          solver.worstCase(
              Sample.of(risks, masses),
              Order.none(),
              UncertaintySet.ball(Divergence.cressieRead(power), radius).cappedAt(cap));
    } catch (SolverException declined) {
      return radius > 1e100 ? Optional.empty() : Optional.of(this + ": " + declined.getMessage());
    }
    if (!(worst.dualityGap() <= 1e-10) || !isFeasible(worst.risk() - ROUNDING)) {
      return Optional.of(this + ": " + worst + " is outside the set, or has a wide gap");
    }
    return isFeasible(worst.risk() + worst.dualityGap() + ROUNDING)
        ? Optional.of(this + ": " + worst + " is further below the optimum than its gap")
        : Optional.empty();
  }

  private boolean isFeasible(double risk) {
    if (risk <= share || risk >= 1 || risk > share * cap) {
      return risk <= share;
    }
    BigDecimal high = new BigDecimal(share);
    BigDecimal low = BigDecimal.ONE.subtract(high);
    BigDecimal moved = new BigDecimal(risk);
    BigDecimal divergence =
        high.multiply(f(moved.divide(high, DIGITS)))
            .add(low.multiply(f(BigDecimal.ONE.subtract(moved).divide(low, DIGITS))));
    return divergence.compareTo(new BigDecimal(radius)) <= 0;
  }

  private BigDecimal f(BigDecimal weight) {
    BigDecimal log = BigDecimalMath.log(weight, DIGITS);
    BigDecimal gain = weight.subtract(BigDecimal.ONE);
    if (power == 0 || power == 1) {
      return power == 0 ? gain.subtract(log) : weight.multiply(log).subtract(gain);
    }
    BigDecimal k = new BigDecimal(power);
    return BigDecimalMath.exp(k.multiply(log, DIGITS), DIGITS)
        .subtract(BigDecimal.ONE)
        .subtract(k.multiply(gain))
        .divide(k.multiply(k.subtract(BigDecimal.ONE)), DIGITS);
  }
}
