package io.isodrl.engine.window;

import io.isodrl.engine.points.Units;
import io.isodrl.samples.RecentRows;
import io.isodrl.threads.Workers;

/**
 * Finds the levels of a {@link RowTree}.
 *
 * <p>Adjacent violators may be pooled in any order, so a node's levels are its children's levels,
 * pooled again. Each node keeps its own, and only the stale ones are pooled. A leaf starts from its
 * rows, and nothing is ever subtracted, so no rounding piles up over time. A node with many levels
 * keeps none, and its parent looks through it. So memory stays linear, and the time is at worst in
 * proportion to the rows.
 *
 * <p>Levels are in units that keep sums safe. If the rows have outgrown those, new units are chosen
 * and every node is pooled again.
 */
final class TreePooling {
  final LevelStack stack = new LevelStack();

  /** After {@link #run}, that of all the rows. */
  final Spread spread = new Spread();

  final Units units = new Units();
  private final MassScale massScale = new MassScale();
  private final RecentRows rows;
  private final RowTree tree;
  private final double[] leafRisks;
  private final double[] leafMasses;

  TreePooling(RecentRows rows, RowTree tree) {
    this.rows = rows;
    this.tree = tree;
    leafRisks = new double[tree.leaves.width];
    leafMasses = new double[tree.leaves.width];
  }

  /** Leaves the levels of all the rows on the stack. Some row must have mass. */
  void run() {
    refreshRoot();
    if (!units.suit(spread.minRisk, spread.maxRisk) || !massScale.suits(spread)) {
      tree.leaves.levels.forgetAll();
      tree.branches.levels.forgetAll();
      units.choose(spread.minRisk, spread.maxRisk);
      massScale.choose(spread);
      refreshRoot();
    }
    stack.clear();
    push(tree.height, tree.root);
  }

  private void refreshRoot() {
    refresh(tree.height, tree.root);
    spread.clear();
    tree.tier(tree.height).levels.widen(spread, tree.root);
  }

  private void refresh(int height, int node) {
    if (tree.tier(height).levels.isStale(node)) {
      if (height == 0) {
        refreshLeaf(node);
      } else {
        refreshBranch(height, node);
      }
    }
  }

  private void refreshLeaf(int leaf) {
    int count = gather(leaf);
    spread.clear();
    for (int i = 0; i < count; i++) {
      spread.include(leafRisks[i], leafRisks[i], leafMasses[i], leafMasses[i]);
    }
    stack.clear();
    pushGathered(count);
    tree.leaves.levels.keep(leaf, stack, spread);
  }

  /** Above a branch with many levels, pooling would read all of those once for each height. */
  private void refreshBranch(int height, int node) {
    Workers.checkInterrupt();
    Tier branches = tree.branches;
    NodeLevels below = tree.tier(height - 1).levels;
    boolean hasMany = false;
    for (int place = 0; place < branches.counts[node]; place++) {
      refresh(height - 1, branches.item(node, place));
      hasMany |= height > 1 && below.hasMany(branches.item(node, place));
    }
    spread.clear();
    for (int place = 0; place < branches.counts[node]; place++) {
      below.widen(spread, branches.item(node, place));
    }
    if (hasMany) {
      branches.levels.keepMany(node, spread);
    } else {
      stack.clear();
      pushChildren(height, node);
      branches.levels.keep(node, stack, spread);
    }
  }

  /** Pushes the levels of a node that is not stale. */
  private void push(int height, int node) {
    NodeLevels levels = tree.tier(height).levels;
    if (!levels.hasMany(node)) {
      levels.pushOnto(stack, node);
    } else if (height == 0) {
      pushGathered(gather(node));
    } else {
      pushChildren(height, node);
    }
  }

  private void pushChildren(int height, int node) {
    for (int place = 0; place < tree.branches.counts[node]; place++) {
      push(height - 1, tree.branches.item(node, place));
    }
  }

  /** Fetches a leaf's rows that have mass, apart from pooling, so that the cache misses overlap. */
  private int gather(int leaf) {
    double[] risks = rows.risks();
    double[] masses = rows.masses();
    boolean hasMasses = rows.hasMasses();
    int count = 0;
    for (int place = 0; place < tree.leaves.counts[leaf]; place++) {
      int slot = tree.leaves.item(leaf, place);
      double mass = hasMasses ? masses[slot] : 1;
      leafRisks[count] = risks[slot];
      leafMasses[count] = mass;
      count += mass > 0 ? 1 : 0;
    }
    return count;
  }

  private void pushGathered(int count) {
    for (int i = 0; i < count; i++) {
      leafMasses[i] = massScale.toWorking(leafMasses[i]);
      leafRisks[i] = units.toWorking(leafRisks[i]);
    }
    stack.pushRows(leafMasses, leafRisks, count);
  }
}
