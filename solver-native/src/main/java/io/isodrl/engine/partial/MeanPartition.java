package io.isodrl.engine.partial;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.PoolAdjacentViolators;
import io.isodrl.engine.points.Points;
import io.isodrl.shared.Backlog;
import io.isodrl.shared.Workers;
import io.isodrl.solver.SolverException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Isotonic regression by splitting at the mean.
 *
 * <p>For any threshold t, an upper set of greatest Σp(r − t) holds the nodes whose fitted value is
 * above t, and no constraint binds across it. Both sides are split again, and a part with no upper
 * set of positive gain at its own mean is one level. Lower parts are moved before upper ones, so
 * the levels end up in increasing order. Pending parts wait on a list, not on the call stack. What
 * happens to a part depends on that part alone, so threads can share them without changing a bit.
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

  /** A smaller part is not worth the scratch memory of another thread. */
  private static final int MIN_SHARED = 1 << 13;

  private enum Outcome {
    ALL_LOWER,
    ALL_UPPER,
    DIVIDED,
    IN_DOUBT
  }

  private record Part(int from, int to, int lopsided, Split split) {}

  private final Nodes nodes;
  private final double range;
  private final Backlog backlog;
  private final PoolAdjacentViolators pooling;

  /** By position: whether a level starts there. */
  private final boolean[] startsLevel;

  /** Merges points into nodes. Nodes of no mass stay only if constraints must pass through them. */
  public MeanPartition(
      Points points,
      int[] nodeOf,
      int nodeCount,
      boolean keepMassless,
      Kernels kernels,
      Workers workers) {
    pooling = new PoolAdjacentViolators(kernels);
    nodes = new Nodes(points, nodeOf, nodeCount, keepMassless);
    range = points.max() - points.min();
    backlog = new Backlog(workers);
    startsLevel = new boolean[nodes.size + 1];
  }

  /** Returns the nodes that take part, in increasing order. */
  public int[] nodes() {
    return Arrays.copyOf(nodes.ids, nodes.size);
  }

  /** Returns the levels. */
  public Levels run(Split split) {
    if (range > 0) {
      backlog.run(() -> finish(new Part(0, nodes.size, 0, split)));
    }
    startsLevel[nodes.size] = true;
    pooling.clear(nodes.size);
    for (int from = 0, to = 1; from < nodes.size; to++) {
      if (startsLevel[to]) {
        Nodes.Totals totals = nodes.measure(from, to);
        pooling.push(totals.mass(), totals.sum(), from);
        from = to;
      }
    }
    return pooling.finish();
  }

  /** Returns the level of each node, or -1 if it has no mass. */
  public int[] levelOfNode(Levels levels) {
    int[] levelOfNode = new int[nodes.ids.length];
    Arrays.fill(levelOfNode, -1);
    for (int i = 0, level = 0; i < nodes.size; i++) {
      if (level + 1 < levels.count() && levels.starts()[level + 1] <= i) {
        level++;
      }
      levelOfNode[nodes.ids[i]] = nodes.masses[i] > 0 ? level : -1;
    }
    return levelOfNode;
  }

  /** Splits a part down to its levels, but for the pieces that it leaves to other threads. */
  private void finish(Part first) {
    Deque<Part> pending = new ArrayDeque<>(List.of(first));
    while (!pending.isEmpty()) {
      Workers.checkInterrupt();
      Part part = pending.pop();
      if (part.to - part.from == 1 || !divides(part)) {
        continue;
      }
      int middle = nodes.divide(part.split, part.from, part.to);
      startsLevel[middle] = true;
      if (backlog.isShared() && Math.min(middle - part.from, part.to - middle) >= MIN_SHARED) {
        Part upper = side(part, middle, part.to, part.split.fork());
        backlog.add(() -> finish(upper));
      } else {
        pending.push(side(part, middle, part.to, part.split.heir()));
      }
      pending.push(side(part, part.from, middle, part.split.heir()));
    }
  }

  private static Part side(Part whole, int from, int to, Split split) {
    boolean isMost = to - from > (whole.to - whole.from) * 15L / 16;
    return new Part(from, to, isMost ? whole.lopsided % MAX_LOPSIDED + 1 : 0, split);
  }

  /** Looks for an upper set that leaves mass on both sides, and marks it if there is one. */
  private boolean divides(Part part) {
    Nodes.Totals totals = nodes.measure(part.from, part.to);
    double mean = totals.sum() / totals.mass();
    double magnitude = totals.magnitude() / totals.mass();
    // The second term keeps the lightest node's gain from underflowing.
    double margin = MARGIN * magnitude + Double.MIN_NORMAL / Math.min(1, totals.minMass());
    // Accuracy is a share of the range, which an offset makes smaller than |r|.
    boolean even = totals.minMass() >= LIGHT * totals.mass() * Math.max(1, magnitude / range);
    if (part.lopsided >= MAX_LOPSIDED) {
      double median = nodes.median(part.from, part.to);
      if (tryAt(median + MARGIN * Math.abs(median), part) == Outcome.DIVIDED) {
        return true;
      }
    }
    for (int retry = 0; retry <= MAX_RETRIES; retry++, margin *= 4) {
      Outcome outcome = tryAt(mean + margin, part);
      if (outcome == Outcome.ALL_LOWER) {
        if (even) {
          return false;
        }
        outcome = tryAt(mean - margin, part);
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

  private Outcome tryAt(double threshold, Part part) {
    nodes.setGains(part.from, part.to, threshold);
    if (!part.split.find(nodes.ids, nodes.gains, part.from, part.to, nodes.upper)) {
      return Outcome.IN_DOUBT;
    }
    if (!nodes.hasMassOn(1, part.from, part.to)) {
      return Outcome.ALL_LOWER;
    }
    return nodes.hasMassOn(0, part.from, part.to) ? Outcome.DIVIDED : Outcome.ALL_UPPER;
  }
}
