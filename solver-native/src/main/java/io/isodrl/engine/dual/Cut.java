package io.isodrl.engine.dual;

import io.isodrl.engine.data.Buffers;
import io.isodrl.engine.points.Points;
import io.isodrl.lanes.Scatter;
import io.isodrl.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A weighted quantile, with the masses and first moments on each side of it.
 *
 * <p>The quantile is where raising the points above by {@code raise} costs as much as lowering
 * those below by {@code lower} frees, plus a budget. Quickselect finds it in expected O(n). It
 * copies the side that it keeps, unless the points are in order, as levels are.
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
    measure(points.risks(), points.masses(), 0, points.size(), quantile);
    above /= points.totalMass();
    at /= points.totalMass();
    below /= points.totalMass();
    surplus /= points.totalMass();
    shortfall /= points.totalMass();
  }

  private double select(Points points, double raise, double lower, double budget) {
    double[] risks = points.risks();
    double[] masses = points.masses();
    int first = 0;
    int size = points.size();
    boolean inOrder = isInOrder(risks, size);
    double higherMass = 0;
    double lowerMass = 0;
    for (int round = 1; ; round++) {
      Workers.checkInterrupt();
      measure(risks, masses, first, size, pivot(risks, first, size, round));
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
      if (inOrder) {
        int kept = countSide(risks, first, size, side);
        first += side > 0 ? size - kept : 0;
        size = kept;
      } else {
        size = keepSide(risks, masses, size, side);
        risks = spareRisks;
        masses = masses == null ? null : spareMasses;
      }
    }
  }

  private static boolean isInOrder(double[] risks, int size) {
    for (int i = 1; i < size; i++) {
      if (risks[i - 1] > risks[i]) {
        return false;
      }
    }
    return true;
  }

  private int countSide(double[] risks, int first, int size, double side) {
    int count = 0;
    for (int i = first; i < first + size; i++) {
      count += isPositive(side * (risks[i] - risk));
    }
    return count;
  }

  /** The median of three scattered points. */
  private static double pivot(double[] risks, int first, int size, int round) {
    double a = risks[first + Scatter.position(3 * round, size)];
    double b = risks[first + Scatter.position(3 * round + 1, size)];
    double c = risks[first + Scatter.position(3 * round + 2, size)];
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

  private void measure(
      double[] risks, double @Nullable [] masses, int first, int size, double cut) {
    risk = cut;
    above = 0;
    at = 0;
    below = 0;
    surplus = 0;
    shortfall = 0;
    for (int from = 0, to; from < size; from = to) {
      to = from + Math.min(BLOCK, size - from);
      measureBlock(risks, masses, first + from, first + to);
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
