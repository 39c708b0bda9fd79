package io.isodrl.engine.partial;

import io.isodrl.engine.data.Workers;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.PoolAdjacentViolators;
import io.isodrl.engine.points.Points;
import io.isodrl.solver.SolverException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Isotonic regression by splitting at the mean.
 *
 * <p>For any threshold t, an upper set of greatest Σp(r − t) holds the nodes whose fitted value is
 * above t, and no constraint binds across it. Both sides are split again, and a part with no upper
 * set of positive gain at its own mean is one level. Lower parts are finished first, so levels come
 * out in increasing order. Pending parts wait on a list, not on the call stack.
 *
 * <p>The threshold sits just above the mean, so that rounding alone never splits a level. That
 * could hide a very light node below the mean, so uneven parts are also tried just below it.
 */
public final class MeanPartition {
  /** The threshold's distance from the mean, as a share of the mean of |r|: 64 roundings. */
  private static final double MARGIN = 0x1p-47;

  /** A node with this share of a part's mass can hide at most 1e-10 of |r| below the mean. */
  private static final double LIGHT = MARGIN / 1e-10;

  /** Each retry widens the margin fourfold. */
  private static final int MAX_RETRIES = 6;

  /** After this many lopsided splits in a row, as steep risks give, one is made at the median. */
  private static final int MAX_LOPSIDED = 2;

  private static final int BLOCK = 32;

  private enum Outcome {
    ALL_LOWER,
    ALL_UPPER,
    DIVIDED,
    IN_DOUBT
  }

  private record Part(int from, int to, int lopsided) {}

  private final int nodeCount;
  private final int[] nodes;
  private final double[] masses;
  private final double[] risks;
  private final double[] gains;

  /** For each position of a divided part, the position that its node comes from. */
  private final int[] sources;

  private final boolean equalMasses;
  private final double range;
  private final byte[] upper;
  private final Deque<Part> pending = new ArrayDeque<>();
  private int size;
  private double partMass;
  private double partSum;
  private double partMagnitude;
  private double partMinMass;

  /** Merges points into nodes. Nodes of no mass stay only if constraints must pass through them. */
  public MeanPartition(Points points, int[] nodeOf, int nodeCount, boolean keepMassless) {
    this.nodeCount = nodeCount;
    nodes = new int[nodeCount];
    masses = new double[nodeCount];
    risks = new double[nodeCount];
    gains = new double[nodeCount];
    sources = new int[nodeCount];
    upper = new byte[nodeCount];
    for (int i = 0; i < points.size(); i++) {
      masses[nodeOf[i]] += points.mass(i);
      risks[nodeOf[i]] += points.mass(i) * points.risks()[i];
    }
    for (int node = 0; node < nodeCount; node++) {
      double mass = masses[node];
      if (mass > 0 || keepMassless) {
        nodes[size] = node;
        risks[size] = mass > 0 ? risks[node] / mass : 0;
        masses[size++] = mass;
      }
    }
    equalMasses = points.masses() == null && nodeCount == points.size();
    range = points.max() - points.min();
  }

  /** Returns the nodes that take part, in increasing order. */
  public int[] nodes() {
    return Arrays.copyOf(nodes, size);
  }

  /** Returns the levels. */
  public Levels run(Split split) {
    PoolAdjacentViolators levels = new PoolAdjacentViolators();
    levels.clear(size);
    pending.push(new Part(0, size, 0));
    while (!pending.isEmpty()) {
      Workers.checkInterrupt();
      Part part = pending.pop();
      measure(part);
      if (range == 0 || part.to - part.from == 1 || !divides(split, part)) {
        levels.push(partMass, partSum, part.from);
      }
    }
    return levels.finish();
  }

  /** Returns the level of each node, or -1 if it has no mass. */
  public int[] levelOfNode(Levels levels) {
    int[] levelOfNode = new int[nodeCount];
    Arrays.fill(levelOfNode, -1);
    for (int i = 0, level = 0; i < size; i++) {
      if (level + 1 < levels.count() && levels.starts()[level + 1] <= i) {
        level++;
      }
      levelOfNode[nodes[i]] = masses[i] > 0 ? level : -1;
    }
    return levelOfNode;
  }

  private boolean divides(Split split, Part part) {
    double mean = partSum / partMass;
    double magnitude = partMagnitude / partMass;
    // The second term keeps the lightest node's gain from underflowing.
    double margin = MARGIN * magnitude + Double.MIN_NORMAL / Math.min(1, partMinMass);
    // Accuracy is a share of the range, which an offset makes smaller than |r|.
    boolean even = partMinMass >= LIGHT * partMass * Math.max(1, magnitude / range);
    if (part.lopsided >= MAX_LOPSIDED) {
      double median = median(part);
      if (tryAt(median + MARGIN * Math.abs(median), split, part) == Outcome.DIVIDED) {
        return true;
      }
    }
    for (int retry = 0; retry <= MAX_RETRIES; retry++, margin *= 4) {
      Outcome outcome = tryAt(mean + margin, split, part);
      if (outcome == Outcome.ALL_LOWER) {
        if (even) {
          return false;
        }
        outcome = tryAt(mean - margin, split, part);
        if (outcome == Outcome.ALL_UPPER) {
          return false;
        }
      }
      if (outcome == Outcome.DIVIDED) {
        return true;
      }
    }
    throw new SolverException("rounding left a level of the projection in doubt");
  }

  private Outcome tryAt(double threshold, Split split, Part part) {
    for (int i = part.from; i < part.to; i++) {
      gains[i] = masses[i] * (risks[i] - threshold);
    }
    if (!split.find(nodes, gains, part.from, part.to, upper)) {
      return Outcome.IN_DOUBT;
    }
    int upperCount = 0;
    int sidesWithMass = 0;
    for (int i = part.from; i < part.to; i++) {
      upperCount += upper[i];
      sidesWithMass |= masses[i] > 0 ? 1 + upper[i] : 0;
    }
    if (sidesWithMass != 3) {
      return sidesWithMass == 1 ? Outcome.ALL_LOWER : Outcome.ALL_UPPER;
    }
    divide(split, part, part.to - upperCount);
    return Outcome.DIVIDED;
  }

  private void divide(Split split, Part part, int middle) {
    int from = part.from;
    int to = part.to;
    for (int i = from, uppers = 0; i < to; uppers += upper[i++]) {
      sources[i - uppers + (-upper[i] & (middle + 2 * uppers - i))] = i;
    }
    split.divide(from, middle, to, sources);
    gather(risks, from, to);
    if (!equalMasses) {
      gather(masses, from, to);
    }
    for (int i = from; i < to; i++) {
      sources[i] = nodes[sources[i]];
    }
    System.arraycopy(sources, from, nodes, from, to - from);
    int lopsided = part.lopsided % MAX_LOPSIDED + 1;
    int most = (int) ((to - from) * 15L / 16);
    pending.push(new Part(middle, to, to - middle > most ? lopsided : 0));
    pending.push(new Part(from, middle, middle - from > most ? lopsided : 0));
  }

  private void gather(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      gains[i] = values[sources[i]];
    }
    System.arraycopy(gains, from, values, from, to - from);
  }

  /** Sums short blocks plainly, and the blocks with Kahan's compensation. */
  private void measure(Part part) {
    double massError = 0;
    double sumError = 0;
    partMass = 0;
    partSum = 0;
    partMagnitude = 0;
    partMinMass = Double.POSITIVE_INFINITY;
    for (int start = part.from, end; start < part.to; start = end) {
      end = start + Math.min(BLOCK, part.to - start);
      double mass = 0;
      double sum = 0;
      double magnitude = 0;
      for (int i = start; i < end; i++) {
        mass += masses[i];
        sum += masses[i] * risks[i];
        magnitude += Math.abs(masses[i] * risks[i]);
        if (masses[i] < partMinMass && masses[i] > 0) {
          partMinMass = masses[i];
        }
      }
      double nextMass = partMass + (mass - massError);
      double nextSum = partSum + (sum - sumError);
      massError = (nextMass - partMass) - (mass - massError);
      sumError = (nextSum - partSum) - (sum - sumError);
      partMass = nextMass;
      partSum = nextSum;
      partMagnitude += magnitude;
    }
  }

  private double median(Part part) {
    double[] probes = new double[15];
    Arrays.setAll(
        probes, i -> risks[part.from + Workers.partStart(i, probes.length, part.to - part.from)]);
    Arrays.sort(probes);
    return probes[probes.length / 2];
  }
}
