package io.isodrl.engine.window;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.points.Points;
import io.isodrl.engine.total.ScorePlan;
import io.isodrl.samples.RecentRows;
import io.isodrl.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The levels of a window's rows, by whichever way is cheaper for the changes since the last call.
 *
 * <p>A change costs the tree about a microsecond, and projecting afresh costs about 10 ns a row
 * where most can be pruned. So the tree learns of changes only when levels are asked for. If they
 * are few, it catches up. If they are many, it is left behind and the rows are projected afresh. It
 * is built again when changes have been few for a while, or when too little can be pruned, since
 * projecting would then sort the rows anyway.
 */
public final class WindowLevels {
  /** Building the tree costs about as much as so many projections, so it waits for as many. */
  private static final int PATIENCE = 4;

  /** Projecting afresh may sort one row in so many. More would take too much memory. */
  private static final int ROWS_PER_SORTED = 4;

  private final RecentRows rows;
  private final RowTree tree;
  private final TreePooling pooling;
  private final Points treeLevels;
  private final Points points;
  private final ScorePlan plan;
  private final Mark inTree = new Mark();
  private final Mark lastAsked = new Mark();

  /** The value of {@link RecentRows#moves} at which the tree's slots hold, or -1. */
  private int treeMoves = -1;

  private int quietCalls;
  private boolean isCurrent;

  /** The last projection, or null if the last levels came from the tree. */
  private @Nullable Fit fit;

  /** Which rows the window held at some time. */
  private final class Mark {
    long first;
    long end;

    void set() {
      first = rows.first();
      end = rows.end();
    }

    long changes() {
      return (rows.first() - first) + (rows.end() - end);
    }

    /** The rows that have left since are then still in the ring. */
    boolean isRecent() {
      return changes() <= RecentRows.spareFor(rows.size());
    }
  }

  public WindowLevels(RecentRows rows, Kernels kernels, Workers workers) {
    this.rows = rows;
    tree = new RowTree(rows, kernels);
    pooling = new TreePooling(rows, tree);
    treeLevels = new Points(kernels, workers);
    points = new Points(kernels, workers);
    plan = new ScorePlan(kernels, workers);
  }

  /** Returns the levels, which hold until the next call. Some row must have mass. */
  public Points find() {
    if (!isCurrent || lastAsked.changes() > 0) {
      isCurrent = false;
      update();
      lastAsked.set();
      isCurrent = true;
    }
    return fit == null ? treeLevels : fit.levels();
  }

  /** Converts a risk of the last levels to the user's units. */
  public double toRisk(double working) {
    if (fit != null) {
      return fit.toRisk(working);
    }
    double risk = pooling.units.toRisk(treeLevels.toRisk(working));
    return Math.max(pooling.spread.minRisk, Math.min(pooling.spread.maxRisk, risk));
  }

  private void update() {
    fit = null;
    LevelStack stack = pooling.stack;
    if (treeMoves == rows.moves() && inTree.isRecent()) {
      catchUp();
    } else {
      treeMoves = -1;
      stack.reserve(rows.risks().length);
      rows.moveToStart(stack.means);
      quietCalls = lastAsked.isRecent() ? quietCalls + 1 : 0;
      fit = quietCalls > PATIENCE ? null : project();
      if (fit != null) {
        return;
      }
      tree.build(stack.means);
      treeMoves = rows.moves();
      quietCalls = 0;
    }
    inTree.set();
    pooling.run();
    treeLevels.load(stack.means, stack.masses, stack.count());
  }

  private @Nullable Fit project() {
    points.load(rows.risks(), rows.hasMasses() ? rows.masses() : null, rows.size());
    return plan.along(rows.keys(), 1).projectSortingAtMost(points, rows.size() / ROWS_PER_SORTED);
  }

  /** It is not interrupted, so the tree is never left half way. */
  private void catchUp() {
    for (long row = inTree.first; row < Math.min(rows.first(), inTree.end); row++) {
      tree.remove(rows.slotOf(row));
    }
    for (long row = Math.max(rows.first(), inTree.end); row < rows.end(); row++) {
      tree.insert(rows.slotOf(row));
    }
  }
}
