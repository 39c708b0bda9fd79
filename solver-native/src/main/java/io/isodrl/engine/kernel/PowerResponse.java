package io.isodrl.engine.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The response of the Cressie–Read divergence of power k: log w = L = log(1 + (k − 1)u) / (k − 1).
 *
 * <p>The textbook f loses all its digits near w = 1. With R(x) = eˣ − 1 − x computed directly,
 * these forms lose none, for any k:
 *
 * <ul>
 *   <li>k &lt; ½: f = (R(L) − R(kL)/k) / (1 − k);
 *   <li>k ≥ ½: f = ((w − 1)L − R(L) + w R((k − 1)L)/(k − 1)) / k.
 * </ul>
 */
public final class PowerResponse implements Response {
  /** For k ≥ ½, a weight of e⁻⁴⁵ is as good as 0, and the second form still has 14 digits. */
  private static final double LOG_NEGLIGIBLE = -45;

  /** Keeps wᵏ, times a mass and a count, within a double. */
  private static final double LOG_HUGE = 400;

  private static final double LOG2_E = 0x1.71547652b82fep0;
  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to an integer, which then sits in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private final Kernels kernels;
  private double cap;
  double power;
  double logFloor;
  double logCap;

  public PowerResponse(Kernels kernels) {
    this.kernels = kernels;
  }

  public PowerResponse set(double power, double cap) {
    this.power = power;
    this.cap = Math.min(cap, Math.exp(LOG_HUGE / Math.max(1, power)));
    logCap = Math.log(this.cap);
    logFloor = power >= 0.5 ? LOG_NEGLIGIBLE : -LOG_HUGE / Math.max(1, -power);
    return this;
  }

  @Override
  public double cap() {
    return cap;
  }

  @Override
  public double weight(double u) {
    double log = logWeight(u);
    if (log >= logCap) {
      return cap;
    }
    if (log <= logFloor) {
      return power >= 1 ? 0 : Math.exp(logFloor);
    }
    return Math.min(cap, Math.exp(log));
  }

  /** Here w″/w′ = (2 − k) / (1 + (k − 1)u), which is largest at an end of the range. */
  @Override
  public boolean isGentle(double low, double high) {
    return logWeight(low) > logFloor
        && logWeight(high) < logCap
        && Math.abs(2 - power) <= 4 * (1 + (power - 1) * (power > 1 ? low : high));
  }

  @Override
  public double penalty(double weight) {
    if (weight == 0) {
      return power > 0 ? 1 / power : Double.POSITIVE_INFINITY;
    }
    double log = Math.log(weight);
    boolean overflows = Math.max(log, log * power) > 700;
    return overflows ? Double.POSITIVE_INFINITY : penalty(log, weight, weight - 1);
  }

  private double penalty(double log, double weight, double gain) {
    double k = power;
    double m = k < 0.5 ? k : k - 1;
    // Below −700, eˣ is nothing and R is a straight line.
    double curved = Math.max(-700, m * log);
    double bend = m == 0 ? 0 : (remainder(curved) + (curved - m * log)) / m;
    double remainder = Math.abs(log) < 1 ? remainder(log) : gain - log;
    return k < 0.5 ? (remainder - bend) / (1 - k) : (gain * log - remainder + weight * bend) / k;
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
    kernels.sumResponse(risks, masses, from, to, this, tilt, pivot, sums, offset);
  }

  /** Adds the terms of one point, for any power. */
  void addTerms(double mass, double u, double[] sums, int offset) {
    if (power == 2) {
      double gain = Math.max(-1, Math.min(cap - 1, u));
      Response.addTerms(mass, u, gain, gain * gain / 2, gain == u ? 1 : 0, sums, offset);
      return;
    }
    double unclipped = logWeight(u);
    double log = Math.max(logFloor, Math.min(logCap, unclipped));
    double weight = Math.exp(log);
    double gain = Math.abs(log) < 1 ? log + remainder(log) : weight - 1;
    double slope = log == unclipped ? weight / (1 + (power - 1) * u) : 0;
    Response.addTerms(mass, u, gain, penalty(log, weight, gain), slope, sums, offset);
  }

  private double logWeight(double u) {
    if (power == 1) {
      return u;
    }
    double z = (power - 1) * u;
    if (z <= -1) {
      return power > 1 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    double base = 1 + z;
    return (Math.log(base) + (z - (base - 1)) / base) / (power - 1);
  }

  /** Returns R(x) for |x| ≤ 700: Taylor's series on x less a whole number of halvings. */
  static double remainder(double x) {
    double rounded = x * LOG2_E + ROUNDER;
    double halvings = rounded - ROUNDER;
    double t = x - halvings * LN2_HIGH - halvings * LN2_LOW;
    double scale = Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) + 1023) << 52);
    double t2 = t * t;
    double t4 = t2 * t2;
    double low = (1. / 2 + t * (1. / 6)) + t2 * (1. / 24 + t * (1. / 120));
    double middle = (1. / 720 + t * (1. / 5040)) + t2 * (1. / 40320 + t * (1. / 362880));
    double high =
        (1. / 3628800 + t * (1. / 39916800)) + t2 * (1. / 479001600 + t * (1. / 6227020800L));
    double curve = t2 * (low + t4 * (middle + t4 * high));
    return scale * curve + ((scale * t - x) + (scale - 1));
  }
}
