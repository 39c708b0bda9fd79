package io.isodrl.engine.prune;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.PoolAdjacentViolators;
import io.isodrl.engine.points.Points;
import org.jspecify.annotations.Nullable;

/**
 * Walks sorted points and pushes them as blocks, cut only where a level can start.
 *
 * <p>That is between distinct scores, and where the path is not above the hull of the buckets. Such
 * places are rare, so nearly every point costs three additions and a predictable branch. Points of
 * mass zero are passed over.
 */
public final class PathWalk {
  private final PoolAdjacentViolators levels;
  private double blockMass;
  private double blockSum;
  private double blockStart;

  public PathWalk(Kernels kernels) {
    levels = new PoolAdjacentViolators(kernels);
  }

  /** Returns the one level of points whose risks are all equal. */
  public Levels ofEqual(Points points) {
    return levels.ofEqual(points);
  }

  /** Starts a walk over at most {@code size} points. */
  public void begin(int size) {
    levels.clear(size);
    blockMass = 0;
    blockSum = 0;
  }

  /** Walks the points of a kept bucket. */
  public void walkKept(
      HullFilter filter,
      int kept,
      double[] keys,
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to) {
    pool(filter.pooledMass(kept), filter.pooledSum(kept));
    walk(filter.slope(kept), filter.height(kept), keys, risks, masses, from, to);
  }

  /** Walks a kept bucket whose points all have one key, and some mass. */
  public void walkTied(HullFilter filter, int kept, double key, double mass, double sum) {
    pool(filter.pooledMass(kept), filter.pooledSum(kept));
    pushBlock();
    blockMass = mass;
    blockSum = sum;
    blockStart = key;
  }

  /** Passes over pruned buckets, in which no level starts. */
  public void pool(double mass, double sum) {
    blockMass += mass;
    blockSum += sum;
  }

  /** Walks points about which nothing is known: plain pooling of adjacent violators. */
  public void walkAll(double[] keys, double[] risks, double @Nullable [] masses, int from, int to) {
    walk(0, Double.NEGATIVE_INFINITY, keys, risks, masses, from, to);
  }

  private void walk(
      double slope,
      double height,
      double[] keys,
      double[] risks,
      double @Nullable [] masses,
      int from,
      int to) {
    double mass = blockMass;
    double sum = blockSum;
    double start = blockStart;
    double previous = Double.NaN;
    for (int i = from; i < to; i++) {
      double p = masses == null ? 1 : masses[i];
      if (p == 0) {
        continue;
      }
      if (height <= 0 && keys[i] != previous) {
        if (mass > 0) {
          levels.push(mass, sum, start);
        }
        mass = 0;
        sum = 0;
        start = keys[i];
      }
      previous = keys[i];
      mass += p;
      sum += p * risks[i];
      height += p * (risks[i] - slope);
    }
    blockMass = mass;
    blockSum = sum;
    blockStart = start;
  }

  /** Pushes the last block, and returns the levels. */
  public Levels end() {
    pushBlock();
    return levels.finish();
  }

  private void pushBlock() {
    if (blockMass > 0) {
      levels.push(blockMass, blockSum, blockStart);
    }
  }
}
