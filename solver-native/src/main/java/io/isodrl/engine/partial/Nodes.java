package io.isodrl.engine.partial;

import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.points.Points;
import io.isodrl.threads.Workers;
import java.util.Arrays;

/**
 * The nodes of a partial order, each with its mass and mean risk, by <em>position</em>. A part is a
 * range of positions. Threads may work on different parts, since a part touches only its own range.
 */
public final class Nodes {
  private static final int BLOCK = 32;

  /** Σp, Σpr and Σp|r| over a part, and its least positive mass. */
  record Totals(double mass, double sum, double magnitude, double minMass) {}

  final int size;
  final int[] ids;
  final double[] masses;
  final double[] gains;
  final byte[] upper;
  private final double[] risks;

  /** For each position of a divided part, the position that its node comes from. */
  private final int[] sources;

  private final boolean equalMasses;

  /** Merges points into nodes. Nodes of no mass stay only if constraints must pass through them. */
  public Nodes(Points points, int[] nodeOf, int nodeCount, boolean keepMassless) {
    ids = new int[nodeCount];
    masses = new double[nodeCount];
    risks = new double[nodeCount];
    gains = new double[nodeCount];
    sources = new int[nodeCount];
    upper = new byte[nodeCount];
    equalMasses = points.masses() == null && nodeCount == points.size();
    if (equalMasses) {
      Arrays.fill(masses, 1);
      Arrays.setAll(ids, node -> node);
      for (int i = 0; i < nodeCount; i++) {
        risks[nodeOf[i]] = points.risks()[i];
      }
    }
    size = equalMasses ? nodeCount : merge(points, nodeOf, keepMassless);
  }

  private int merge(Points points, int[] nodeOf, boolean keepMassless) {
    for (int i = 0; i < points.size(); i++) {
      masses[nodeOf[i]] += points.mass(i);
      risks[nodeOf[i]] += points.mass(i) * points.risks()[i];
    }
    int count = 0;
    for (int node = 0; node < ids.length; node++) {
      double mass = masses[node];
      if (mass > 0 || keepMassless) {
        ids[count] = node;
        risks[count] = mass > 0 ? risks[node] / mass : 0;
        masses[count++] = mass;
      }
    }
    return count;
  }

  /** Sums short blocks plainly, and the blocks with Kahan's compensation. */
  Totals measure(int from, int to) {
    double massError = 0;
    double sumError = 0;
    double partMass = 0;
    double partSum = 0;
    double partMagnitude = 0;
    for (int start = from, end; start < to; start = end) {
      end = start + Math.min(BLOCK, to - start);
      double mass = 0;
      double sum = 0;
      double magnitude = 0;
      for (int i = start; i < end; i++) {
        double p = equalMasses ? 1 : masses[i];
        mass += p;
        sum += p * risks[i];
        magnitude += Math.abs(p * risks[i]);
      }
      double nextMass = partMass + (mass - massError);
      double nextSum = partSum + (sum - sumError);
      massError = (nextMass - partMass) - (mass - massError);
      sumError = (nextSum - partSum) - (sum - sumError);
      partMass = nextMass;
      partSum = nextSum;
      partMagnitude += magnitude;
    }
    return new Totals(partMass, partSum, partMagnitude, equalMasses ? 1 : minMass(from, to));
  }

  private double minMass(int from, int to) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      if (masses[i] < least && masses[i] > 0) {
        least = masses[i];
      }
    }
    return least;
  }

  /** Returns the level of each node, or -1 if it has no mass. The levels start at positions. */
  int[] levelOfNode(Levels levels) {
    int[] levelOfNode = new int[ids.length];
    Arrays.fill(levelOfNode, -1);
    for (int level = 0, i = 0; level < levels.count(); level++) {
      for (int end = levels.end(level, size); i < end; i++) {
        levelOfNode[ids[i]] = masses[i] > 0 ? level : -1;
      }
    }
    return levelOfNode;
  }

  /** Returns the median of a few of a part's risks. */
  double median(int from, int to) {
    double[] probes = new double[15];
    Arrays.setAll(probes, i -> risks[from + Workers.partStart(i, probes.length, to - from)]);
    Arrays.sort(probes);
    return probes[probes.length / 2];
  }

  void setGains(int from, int to, double threshold) {
    for (int i = from; i < to; i++) {
      gains[i] = (equalMasses ? 1 : masses[i]) * (risks[i] - threshold);
    }
  }

  /** Returns whether a node of positive mass is on one side: 1 for upper, and 0 for lower. */
  boolean hasMassOn(int side, int from, int to) {
    for (int i = from; i < to; i++) {
      if (upper[i] == side && masses[i] > 0) {
        return true;
      }
    }
    return false;
  }

  /** Moves the lower nodes before the upper ones, both in order, and returns where they meet. */
  int divide(Split split, int from, int to) {
    int middle = to;
    for (int i = from; i < to; i++) {
      middle -= upper[i];
    }
    for (int i = from, uppers = 0; i < to; uppers += upper[i++]) {
      sources[i - uppers + (-upper[i] & (middle + 2 * uppers - i))] = i;
    }
    split.divide(from, middle, to, sources);
    gather(risks, from, to);
    if (!equalMasses) {
      gather(masses, from, to);
    }
    for (int i = from; i < to; i++) {
      sources[i] = ids[sources[i]];
    }
    System.arraycopy(sources, from, ids, from, to - from);
    return middle;
  }

  private void gather(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      gains[i] = values[sources[i]];
    }
    System.arraycopy(gains, from, values, from, to - from);
  }
}
