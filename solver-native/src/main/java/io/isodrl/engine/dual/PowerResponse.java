package io.isodrl.engine.dual;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.kernel.PowerTerms;
import org.jspecify.annotations.Nullable;

/** The response of the Cressie–Read divergence of power k, which has a closed form. */
final class PowerResponse implements Response {
  /** For k ≥ ½, a weight of e⁻⁴⁵ is as good as 0, and f still has 14 digits there. */
  private static final double LOG_NEGLIGIBLE = -45;

  /** Keeps wᵏ, times a mass and a count, within a double. */
  private static final double LOG_HUGE = 400;

  private final Kernels kernels;
  private final PowerTerms terms = new PowerTerms();
  private double power;
  private double cap;
  private double logFloor;
  private double logCap;

  PowerResponse(Kernels kernels) {
    this.kernels = kernels;
  }

  PowerResponse set(double power, double cap) {
    this.power = power;
    this.cap = Math.min(cap, Math.exp(LOG_HUGE / Math.max(1, power)));
    logCap = Math.log(this.cap);
    logFloor = power >= 0.5 ? LOG_NEGLIGIBLE : -LOG_HUGE / Math.max(1, -power);
    terms.set(power, logFloor, logCap, this.cap);
    return this;
  }

  @Override
  public double floor() {
    return power >= 1 ? 0 : Math.exp(logFloor);
  }

  @Override
  public double cap() {
    return cap;
  }

  @Override
  public double weight(double u) {
    double log = terms.logWeight(u);
    return log >= logCap ? cap : log <= logFloor ? floor() : Math.min(cap, Math.exp(log));
  }

  /** Here w″/w′ = (2 − k) / (1 + (k − 1)u), which is largest at an end of the range. */
  @Override
  public boolean isGentle(double low, double high) {
    return terms.logWeight(low) > logFloor
        && terms.logWeight(high) < logCap
        && Math.abs(2 - power) <= 4 * (1 + (power - 1) * (power > 1 ? low : high));
  }

  @Override
  public double penalty(double weight) {
    if (weight == 0) {
      return power > 0 ? 1 / power : Double.POSITIVE_INFINITY;
    }
    double log = Math.log(weight);
    boolean overflows = Math.max(log, log * power) > 700;
    return overflows ? Double.POSITIVE_INFINITY : terms.penalty(log, weight, weight - 1);
  }

  @Override
  public void sum(
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      double tilt,
      double pivot,
      double[] sums,
      int offset) {
    kernels.sumResponse(risks, masses, from, to, terms, tilt, pivot, sums, offset);
  }
}
