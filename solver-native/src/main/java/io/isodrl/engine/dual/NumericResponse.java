package io.isodrl.engine.dual;

import io.isodrl.engine.kernel.Sums;
import io.isodrl.solver.Divergence;
import io.isodrl.threads.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The response of a user's divergence, found by inverting f′ with bracketed Newton steps. */
final class NumericResponse implements Response {
  private static final double MIN_WEIGHT = 1e-150;
  private static final double MAX_WEIGHT = 1e100;

  /** Within this distance of 1, f has lost more digits than quadrature of f″ loses. */
  private static final double NEAR_ONE = 0.005;

  /** The outer nodes of three-point Gauss–Legendre quadrature on [0, 1] are ½ ± this. */
  private static final double GAUSS_NODE = Math.sqrt(0.15);

  /** Bisection alone narrows the logarithm of the weight to its last bit in 62 steps. */
  private static final int MAX_STEPS = 200;

  private Divergence divergence = Divergence.kl();
  private double slopeAtOne;
  private double curvatureAtOne;
  private double cap;
  private double capU;
  private double floor;
  private double floorU;

  NumericResponse set(Divergence divergence, double cap) {
    this.divergence = divergence;
    this.cap = Math.min(cap, MAX_WEIGHT);
    slopeAtOne = divergence.derivative(1);
    curvatureAtOne = divergence.secondDerivative(1);
    capU = marginal(this.cap);
    floorU = marginal(MIN_WEIGHT);
    floor = Double.isFinite(divergence.value(0)) ? 0 : MIN_WEIGHT;
    return this;
  }

  @Override
  public double floor() {
    return floor;
  }

  @Override
  public double cap() {
    return cap;
  }

  @Override
  public double weight(double u) {
    if (u >= capU || u <= floorU) {
      return u > 0 ? cap : floor;
    }
    double low = u < 0 ? MIN_WEIGHT : 1;
    double high = u < 0 ? 1 : cap;
    double weight = 1;
    double lastStep = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MAX_STEPS && high > Math.nextUp(low); i++) {
      double miss = marginal(weight) - u;
      low = miss <= 0 ? weight : low;
      high = miss >= 0 ? weight : high;
      double step = miss / (curvature(weight) * weight);
      if (Math.abs(step) < 0x1p-52 && curvature(weight) < Double.POSITIVE_INFINITY) {
        break;
      }
      double next = weight * Math.exp(-step);
      boolean converging = next > low && next < high && Math.abs(step) < lastStep / 2;
      lastStep = converging ? Math.abs(step) : Math.log(high / low);
      next = converging ? next : Math.sqrt(low * high);
      if (next == weight) {
        break;
      }
      weight = next;
    }
    return weight;
  }

  @Override
  public double penalty(double weight) {
    double gain = weight - 1;
    if (Math.abs(gain) < NEAR_ONE) {
      double near = 0.5 - GAUSS_NODE;
      double far = 0.5 + GAUSS_NODE;
      double outer = far * curvature(1 + near * gain) + near * curvature(1 + far * gain);
      return gain * gain * (5 * outer + 4 * curvature(1 + gain / 2)) / 18;
    }
    return defined((divergence.value(weight) - slopeAtOne * gain) / curvatureAtOne, weight);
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
    Arrays.fill(sums, offset, offset + Sums.COUNT, 0);
    for (int i = from; i < to; i++) {
      Workers.checkInterrupt();
      double mass = masses == null ? 1 : masses[i];
      if (mass > 0) {
        double u = tilt * (risks[i] - pivot);
        double weight = weight(u);
        double slope = weight == cap || weight == floor ? 0 : 1 / curvature(weight);
        Sums.add(mass, u, weight - 1, penalty(weight), slope, sums, offset);
      }
    }
  }

  private double marginal(double weight) {
    return defined((divergence.derivative(weight) - slopeAtOne) / curvatureAtOne, weight);
  }

  private double curvature(double weight) {
    return divergence.secondDerivative(weight) / curvatureAtOne;
  }

  private double defined(double value, double weight) {
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException(
          "divergence "
              + divergence
              + " or its derivative is NaN at "
              + weight
              + "; it must be defined for every positive ratio");
    }
    return value;
  }
}
