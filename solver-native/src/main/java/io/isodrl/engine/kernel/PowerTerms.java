package io.isodrl.engine.kernel;

/**
 * One point's terms in the {@link Sums}, for the Cressie–Read divergence of power k: log w = L =
 * log(1 + (k − 1)u) / (k − 1).
 *
 * <p>The textbook f loses all its digits near w = 1. With R(x) = eˣ − 1 − x computed directly,
 * these forms lose none, for any k:
 *
 * <ul>
 *   <li>k &lt; ½: f = (R(L) − R(kL)/k) / (1 − k);
 *   <li>k ≥ ½: f = ((w − 1)L − R(L) + w R((k − 1)L)/(k − 1)) / k.
 * </ul>
 */
public final class PowerTerms {
  private static final double LOG2_E = 0x1.71547652b82fep0;
  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to an integer, which then sits in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  double power;
  double logFloor;
  double logCap;
  private double cap;

  public PowerTerms() {}

  /** Sets k, and the limits of the weight. */
  public void set(double power, double logFloor, double logCap, double cap) {
    this.power = power;
    this.logFloor = logFloor;
    this.logCap = logCap;
    this.cap = cap;
  }

  /** Returns f(w) from log w, w and w − 1. */
  public double penalty(double log, double weight, double gain) {
    double k = power;
    double m = k < 0.5 ? k : k - 1;
    // Below −700, eˣ is nothing and R is a straight line.
    double curved = Math.max(-700, m * log);
    double bend = m == 0 ? 0 : (remainder(curved) + (curved - m * log)) / m;
    double remainder = Math.abs(log) < 1 ? remainder(log) : gain - log;
    return k < 0.5 ? (remainder - bend) / (1 - k) : (gain * log - remainder + weight * bend) / k;
  }

  /** Adds the terms of one point, for any power. */
  void addTerms(double mass, double u, double[] sums, int offset) {
    if (power == 2) {
      double gain = Math.max(-1, Math.min(cap - 1, u));
      Sums.add(mass, u, gain, gain * gain / 2, gain == u ? 1 : 0, sums, offset);
      return;
    }
    double unclipped = logWeight(u);
    double log = Math.max(logFloor, Math.min(logCap, unclipped));
    double weight = Math.exp(log);
    double gain = Math.abs(log) < 1 ? log + remainder(log) : weight - 1;
    double slope = log == unclipped ? weight / (1 + (power - 1) * u) : 0;
    Sums.add(mass, u, gain, penalty(log, weight, gain), slope, sums, offset);
  }

  /** Returns L, before the limits. */
  public double logWeight(double u) {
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
