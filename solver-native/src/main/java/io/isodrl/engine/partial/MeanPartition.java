package io.isodrl.engine.partial;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Levels;
import io.isodrl.engine.levels.PoolAdjacentViolators;
import io.isodrl.threads.Backlog;
import io.isodrl.threads.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Isotonic regression by splitting at the mean, all the way or only where a bound needs it.
 *
 * <p>For any threshold t, an upper set of greatest Σp(r − t) holds the nodes whose fitted value is
 * above t, and no constraint binds across it. Both sides are split again, and a part with no upper
 * set of positive gain at its own mean is one level. Lower parts are moved before upper ones, so
 * the levels end up in increasing order. Pending parts wait on a list, not on the call stack. What
 * happens to a part depends on that part alone, so parts may be taken in any order, and by any
 * thread, without changing a bit.
 *
 * <p><b>For bounds</b> a ≤ w ≤ b, the top share (1 − a)/(b − a) of the mass gets b, and the rest a.
 * A part that lies on one side of that <em>step</em> gets one weight, and its mean is all that the
 * worst case needs of it. So only the part that holds the step is split again. Sides are about
 * halves, so those splits visit about 2n nodes in all.
 */
final class MeanPartition {
  /** A smaller part is not worth the scratch memory of another thread. */
  private static final int MIN_SHARED = 1 << 13;

  /** Sums of masses that differ by less than this share may be equal but for their rounding. */
  private static final double MASS_ROUNDING = 0x1p-44;

  /**
   * Parts that cover the nodes, from the lowest to the highest.
   *
   * @param hasPivot whether the step lies inside one that is a level, and not between two parts
   */
  record Lumps(List<Part> parts, boolean hasPivot) {}

  final Nodes nodes;
  private final Divider divider;
  private final Kernels kernels;
  private final Part root;
  private final boolean keepsParts;

  /** By position: whether a level starts there. */
  private final boolean[] startsLevel;

  /** Takes the range of the risks. Unless it {@code keepsParts}, it can only {@link #finish}. */
  MeanPartition(Nodes nodes, double range, Split split, boolean keepsParts, Kernels kernels) {
    this.nodes = nodes;
    this.keepsParts = keepsParts;
    this.kernels = kernels;
    divider = new Divider(nodes, range);
    root = new Part(0, nodes.size, 0, range > 0 ? split : null);
    startsLevel = new boolean[nodes.size + 1];
  }

  /** Splits down to the step of the worst case with {@code floor} ≤ w ≤ {@code cap}. */
  Lumps splitAroundStep(double floor, double cap) {
    List<Part> parts = new ArrayList<>();
    double massAbove = 0;
    double massBelow = 0;
    Part part = root;
    boolean hasPivot = floor < 1 && cap > 1;
    while (hasPivot) {
      settle(part);
      Part lower = part.lower;
      Part upper = part.upper;
      if (lower == null || upper == null) {
        break;
      }
      double raised = (cap - 1) * (massAbove + upper.totals(nodes).mass());
      double lowered = (1 - floor) * (massBelow + lower.totals(nodes).mass());
      hasPivot = Math.abs(raised - lowered) > MASS_ROUNDING * lowered;
      if (raised > lowered) {
        massBelow += lower.totals(nodes).mass();
        parts.add(lower);
        part = upper;
      } else {
        massAbove += upper.totals(nodes).mass();
        parts.add(upper);
        part = lower;
      }
    }
    parts.add(part);
    parts.sort(Comparator.comparingInt(lump -> lump.from));
    return new Lumps(parts, hasPivot);
  }

  /** Returns some lumps as if they were levels. */
  Levels levels(Lumps lumps) {
    PoolAdjacentViolators pooling = new PoolAdjacentViolators(kernels);
    pooling.clear(lumps.parts.size());
    for (Part part : lumps.parts) {
      pooling.push(part.totals(nodes).mass(), part.totals(nodes).sum(), part.from);
    }
    return pooling.finish();
  }

  /** Splits every part that is still open, and returns the levels. */
  Levels finish(Workers workers) {
    Backlog backlog = new Backlog(workers);
    backlog.run(() -> finish(shareOpenParts(backlog), backlog));
    startsLevel[nodes.size] = true;
    PoolAdjacentViolators pooling = new PoolAdjacentViolators(kernels);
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

  /** Offers other threads the large parts that bounds have left open, and returns the rest. */
  private Deque<Part> shareOpenParts(Backlog backlog) {
    Deque<Part> own = new ArrayDeque<>();
    Deque<Part> unseen = new ArrayDeque<>(List.of(root));
    while (!unseen.isEmpty()) {
      Part part = unseen.pop();
      if (part.lower != null && part.upper != null) {
        unseen.push(part.upper);
        unseen.push(part.lower);
      } else if (part == root || !share(part, part.to - part.from, backlog)) {
        own.add(part);
      }
    }
    return own;
  }

  /** Splits some parts down to their levels, but for the pieces that it leaves to other threads. */
  private void finish(Deque<Part> pending, Backlog backlog) {
    while (!pending.isEmpty()) {
      Part part = pending.pop();
      settle(part);
      Part lower = part.lower;
      Part upper = part.upper;
      if (lower == null || upper == null) {
        continue;
      }
      if (!share(upper, Math.min(lower.to - lower.from, upper.to - upper.from), backlog)) {
        pending.push(upper);
      }
      pending.push(lower);
      if (!keepsParts) {
        part.lower = null;
        part.upper = null;
      }
    }
  }

  /**
   * Leaves an open part to any thread if so many nodes of work are worth it, and says if it did.
   */
  private boolean share(Part part, int work, Backlog backlog) {
    if (part.split == null || !backlog.isShared() || work < MIN_SHARED) {
      return false;
    }
    part.split = part.split.fork();
    backlog.add(() -> finish(new ArrayDeque<>(List.of(part)), backlog));
    return true;
  }

  /** Divides a part if it is open, unless it turns out to be one level. */
  private void settle(Part part) {
    Split split = part.split;
    if (split == null) {
      return;
    }
    Workers.checkInterrupt();
    if (divider.marksUpperSet(part, split)) {
      int middle = nodes.divide(split, part.from, part.to);
      startsLevel[middle] = true;
      part.lower = side(part, part.from, middle, split.heir());
      part.upper = side(part, middle, part.to, split.heir());
    }
    part.split = null;
  }

  private static Part side(Part whole, int from, int to, Split split) {
    boolean isMost = to - from > (whole.to - whole.from) * 15L / 16;
    return new Part(from, to, isMost ? whole.lopsided % Divider.MAX_LOPSIDED + 1 : 0, split);
  }
}
