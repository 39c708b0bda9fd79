package io.isodrl.engine.prune;

import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.PoolAdjacentViolators;
import io.isodrl.engine.points.Points;
import org.jspecify.annotations.Nullable;

/**
 * What {@link PathWalk} does for scores, for points that are in order and have no ties.
 *
 * <p>That allows two shortcuts. A level starts only at a risk above the one before. And where the
 * path is too high to reach the hull within eight points, those are summed at once.
 */
public final class RunWalk {
  private static final int STRIDE = 8;

  /** The fall that a stride must allow for is raised by this factor, which covers its rounding. */
  private static final double CAUTION = 1.01;

  private final PoolAdjacentViolators levels;
  private double minRisk;
  private double blockMass;
  private double blockSum;
  private int blockStart;

  public RunWalk(PoolAdjacentViolators levels) {
    this.levels = levels;
  }

  public void begin(Points points) {
    levels.clear(points.size());
    minRisk = points.min();
    blockMass = 0;
    blockSum = 0;
  }

  /** Walks the points of a kept run. Point i is at position {@code origin + i} of the order. */
  public void walkKept(
      HullFilter filter,
      int kept,
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      int origin) {
    blockMass += filter.pooledMass(kept);
    blockSum += filter.pooledSum(kept);
    double slope = filter.slope(kept);
    double height = filter.height(kept);
    double fall = CAUTION * Math.max(0, slope - minRisk);
    int i = from;
    for (; i <= to - STRIDE; i += STRIDE) {
      double mass = masses == null ? STRIDE : sum(masses, i);
      if (height > mass * fall) {
        double sum = masses == null ? sum(risks, i) : sum(risks, masses, i);
        blockMass += mass;
        blockSum += sum;
        height += sum - mass * slope;
      } else {
        height = walk(slope, height, risks, masses, i, i + STRIDE, origin);
      }
    }
    walk(slope, height, risks, masses, i, to, origin);
  }

  /** Walks points about which nothing is known. */
  public void walkAll(double[] risks, double @Nullable [] masses, int size) {
    walk(0, Double.NEGATIVE_INFINITY, risks, masses, 0, size, 0);
  }

  /** Walks point by point, and returns the height at the end. */
  private double walk(
      double slope,
      double height,
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to,
      int origin) {
    double mass = blockMass;
    double sum = blockSum;
    double previous = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      double p = masses == null ? 1 : masses[i];
      if (p == 0) {
        continue;
      }
      if (height <= 0 && risks[i] > previous) {
        if (mass > 0) {
          levels.push(mass, sum, blockStart);
        }
        mass = 0;
        sum = 0;
        blockStart = origin + i;
      }
      previous = risks[i];
      mass += p;
      sum += p * risks[i];
      height += p * (risks[i] - slope);
    }
    blockMass = mass;
    blockSum = sum;
    return height;
  }

  /** Pushes the last block, and returns the levels. */
  public Levels end() {
    levels.push(blockMass, blockSum, blockStart);
    return levels.finish();
  }

  private static double sum(double[] x, int i) {
    return ((x[i] + x[i + 1]) + (x[i + 2] + x[i + 3]))
        + ((x[i + 4] + x[i + 5]) + (x[i + 6] + x[i + 7]));
  }

  private static double sum(double[] x, double[] p, int i) {
    double even = 0;
    double odd = 0;
    for (int k = i; k < i + STRIDE; k += 2) {
      even += p[k] * x[k];
      odd += p[k + 1] * x[k + 1];
    }
    return even + odd;
  }
}
