package io.isodrl.engine.dual;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.points.Points;
import io.isodrl.lanes.Scatter;
import io.isodrl.shared.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A weighted quantile, with the masses and first moments on each side of it.
 *
 * <p>The quantile is where raising the points above by {@code raise} costs as much as lowering
 * those below by {@code lower} frees, plus a budget. Quickselect finds it in expected O(n).
 */
final class Cut {
  /** Sums are closed every so many points, so that equal terms do not pile up equal roundings. */
  private static final int BLOCK = 1024;

  double risk;

  /** Shares of the total mass. */
  double above;

  double at;
  double below;

  /** Σ p(r − risk)₊ and Σ p(risk − r)₊. */
  double surplus;

  double shortfall;

  private double[] spareRisks = Buffers.NO_DOUBLES;
  private double[] spareMasses = Buffers.NO_DOUBLES;

  void find(Points points, double raise, double lower, double budget) {
    double quantile =
        raise == Double.POSITIVE_INFINITY
            ? points.max()
            : select(points, raise, lower, budget * points.totalMass());
    measure(points.risks(), points.masses(), points.size(), quantile);
    above /= points.totalMass();
    at /= points.totalMass();
    below /= points.totalMass();
    surplus /= points.totalMass();
    shortfall /= points.totalMass();
  }

  private double select(Points points, double raise, double lower, double budget) {
    double[] risks = points.risks();
    double[] masses = points.masses();
    int size = points.size();
    double higherMass = 0;
    double lowerMass = 0;
    for (int round = 1; ; round++) {
      Workers.checkInterrupt();
      measure(risks, masses, size, pivot(risks, size, round));
      double side;
      if (above > 0 && raise * (higherMass + above) > lower * (lowerMass + below + at) + budget) {
        lowerMass += below + at;
        side = 1;
      } else if (below > 0
          && raise * (higherMass + above + at) < lower * (lowerMass + below) + budget) {
        higherMass += above + at;
        side = -1;
      } else {
        return risk;
      }
      size = keepSide(risks, masses, size, side);
      risks = spareRisks;
      masses = masses == null ? null : spareMasses;
    }
  }

  /** The median of three scattered points. */
  private static double pivot(double[] risks, int size, int round) {
    double a = risks[Scatter.position(3 * round, size)];
    double b = risks[Scatter.position(3 * round + 1, size)];
    double c = risks[Scatter.position(3 * round + 2, size)];
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  private int keepSide(double[] risks, double @Nullable [] masses, int size, double side) {
    spareRisks = Buffers.atLeast(spareRisks, size);
    spareMasses = Buffers.atLeast(spareMasses, masses == null ? 0 : size);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      double value = risks[i];
      spareRisks[kept] = value;
      if (masses != null) {
        spareMasses[kept] = masses[i];
      }
      kept += isPositive(side * (value - risk));
    }
    return kept;
  }

  private void measure(double[] risks, double @Nullable [] masses, int size, double cut) {
    risk = cut;
    above = 0;
    at = 0;
    below = 0;
    surplus = 0;
    shortfall = 0;
    for (int from = 0, to; from < size; from = to) {
      to = from + Math.min(BLOCK, size - from);
      measureBlock(risks, masses, from, to);
    }
  }

  private void measureBlock(double[] risks, double @Nullable [] masses, int from, int to) {
    double massAbove = 0;
    double massAt = 0;
    double massBelow = 0;
    double over = 0;
    double under = 0;
    for (int i = from; i < to; i++) {
      double mass = masses == null ? 1 : masses[i];
      double distance = risks[i] - risk;
      double high = mass * isPositive(distance);
      double low = mass * isPositive(-distance);
      massAbove += high;
      massBelow += low;
      massAt += mass - high - low;
      over += high * distance;
      under -= low * distance;
    }
    above += massAbove;
    at += massAt;
    below += massBelow;
    surplus += over;
    shortfall += under;
  }

  /** Returns 1 or 0 without a branch, which would go the wrong way half the time. */
  private static int isPositive(double value) {
    return (int) (Double.doubleToRawLongBits(0.0 - value) >>> 63);
  }
}
