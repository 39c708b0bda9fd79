package io.isodrl.engine.partial;

import io.isodrl.solver.SolverException;

/**
 * Decides whether a part is one level, and if not, marks an upper set at which to divide it.
 *
 * <p>The threshold sits just above the mean, so that rounding alone never splits a level. That
 * could hide a very light node below the mean, so uneven parts are also tried just below it.
 */
final class Divider {
  /** After this many lopsided splits in a row, as steep risks give, one is made at the median. */
  static final int MAX_LOPSIDED = 2;

  /** The threshold's distance from the mean, as a share of the mean of |r|: 64 roundings. */
  private static final double MARGIN = 0x1p-47;

  /** A node with this share of a part's mass can hide at most 1e-10 of |r| below the mean. */
  private static final double LIGHT = MARGIN / 1e-10;

  /** Each retry widens the margin fourfold. */
  private static final int MAX_RETRIES = 6;

  private enum Outcome {
    ALL_LOWER,
    ALL_UPPER,
    DIVIDED,
    IN_DOUBT
  }

  private final Nodes nodes;
  private final double range;

  /** Takes the range of the risks. */
  Divider(Nodes nodes, double range) {
    this.nodes = nodes;
    this.range = range;
  }

  /** Looks for an upper set that leaves mass on both sides, and marks it if there is one. */
  boolean marksUpperSet(Part part, Split split) {
    Nodes.Totals totals = part.totals(nodes);
    double mean = totals.sum() / totals.mass();
    double magnitude = totals.magnitude() / totals.mass();
    // The second term keeps the lightest node's gain from underflowing.
    double margin = MARGIN * magnitude + Double.MIN_NORMAL / Math.min(1, totals.minMass());
    // Accuracy is a share of the range, which an offset makes smaller than |r|.
    boolean even = totals.minMass() >= LIGHT * totals.mass() * Math.max(1, magnitude / range);
    if (part.lopsided >= MAX_LOPSIDED) {
      double median = nodes.median(part.from, part.to);
      if (tryAt(median + MARGIN * Math.abs(median), part, split) == Outcome.DIVIDED) {
        return true;
      }
    }
    for (int retry = 0; retry <= MAX_RETRIES; retry++, margin *= 4) {
      Outcome outcome = tryAt(mean + margin, part, split);
      if (outcome == Outcome.ALL_LOWER) {
        if (even) {
          return false;
        }
        outcome = tryAt(mean - margin, part, split);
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

  private Outcome tryAt(double threshold, Part part, Split split) {
    nodes.setGains(part.from, part.to, threshold);
    if (!split.find(nodes.ids, nodes.gains, part.from, part.to, nodes.upper)) {
      return Outcome.IN_DOUBT;
    }
    if (!nodes.hasMassOn(1, part.from, part.to)) {
      return Outcome.ALL_LOWER;
    }
    return nodes.hasMassOn(0, part.from, part.to) ? Outcome.DIVIDED : Outcome.ALL_UPPER;
  }
}
