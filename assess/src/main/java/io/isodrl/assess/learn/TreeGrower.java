package io.isodrl.assess.learn;

import static java.util.Objects.requireNonNull;

import io.isodrl.assess.learn.SplitSearch.Split;
import io.isodrl.assess.learn.SplitSearch.Sums;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Grows trees on one set of rows, always splitting the leaf that gains most.
 *
 * <p>The rows of each leaf stand together in one array. Only the smaller child's histogram is
 * summed, and the larger one's is what remains of the parent's, so a tree of depth D costs at most
 * (1 + D/2) passes over the cells. This is the scheme of LightGBM (Ke and others, 2017).
 */
final class TreeGrower {
  /** Where few rows of one class are left the curvature vanishes, and Newton's step runs away. */
  private static final double MAX_STEP = 10;

  private static final class Leaf {
    final int node;
    final int depth;
    final int from;
    final Sums sums;
    final double[] histogram;
    @Nullable Split split;

    Leaf(int node, int depth, int from, Sums sums, double[] histogram) {
      this.node = node;
      this.depth = depth;
      this.from = from;
      this.sums = sums;
      this.histogram = histogram;
    }

    int to() {
      return from + (int) sums.rows();
    }

    double gain() {
      return split == null ? 0 : split.gain;
    }
  }

  private final Booster.Shape shape;
  private final SplitSearch search;
  private final BinnedRows rows;
  private final Gradients gradients;
  private final int[] members;
  private final int[] scratch;
  private final ArrayDeque<double[]> histograms = new ArrayDeque<>();

  TreeGrower(Features features, int[] training, Booster.Shape shape, Objective objective) {
    this.shape = shape;
    search = new SplitSearch(features.columns(), shape.minRows());
    rows = new BinnedRows(features, training);
    gradients = new Gradients(rows, search.starts, objective);
    members = new int[rows.size];
    scratch = new int[rows.size];
  }

  /** Returns the next tree, and adds what it predicts to {@code fitted}. */
  Tree grow(double[] fitted, double[] responses) {
    Tree tree = new Tree(shape.leaves());
    gradients.update(fitted, responses);
    BinnedRows.number(members);
    double[] all = histogram();
    gradients.sum(members, 0, members.length, all);
    Leaf root = new Leaf(0, 0, 0, search.total(all), all);
    List<Leaf> leaves = new ArrayList<>(List.of(root));
    settle(root, tree, true);
    while (leaves.size() < shape.leaves()) {
      Leaf parent = leaves.get(0);
      for (Leaf leaf : leaves) {
        parent = leaf.gain() > parent.gain() ? leaf : parent;
      }
      if (parent.split == null) {
        break;
      }
      leaves.remove(parent);
      leaves.addAll(divide(parent, tree, leaves.size() + 2 < shape.leaves()));
    }
    for (Leaf leaf : leaves) {
      Tree.add(step(leaf.sums), members, leaf.from, leaf.to(), fitted);
      histograms.push(leaf.histogram);
    }
    return tree;
  }

  /** Lets go of the histograms, which are large in a wide table. */
  void rest() {
    histograms.clear();
  }

  private List<Leaf> divide(Leaf parent, Tree tree, boolean hasRoom) {
    Split split = requireNonNull(parent.split);
    int node = tree.split(parent.node, split.column, split.goesRight);
    int middle =
        rows.partition(members, parent.from, parent.to(), split.column, split.goesRight, scratch);
    assert middle - parent.from == split.left.rows();
    Sums rest = parent.sums.minus(split.left);
    boolean leftIsSmaller = split.left.rows() < rest.rows();
    double[] fresh = histogram();
    int depth = parent.depth + 1;
    Leaf left =
        new Leaf(node, depth, parent.from, split.left, leftIsSmaller ? fresh : parent.histogram);
    Leaf right =
        new Leaf(node + 1, depth, left.to(), rest, leftIsSmaller ? parent.histogram : fresh);
    boolean goesOn =
        hasRoom
            && depth < shape.depth()
            && Math.max(split.left.rows(), rest.rows()) >= 2 * shape.minRows();
    if (goesOn) {
      Leaf smaller = leftIsSmaller ? left : right;
      gradients.sum(members, smaller.from, smaller.to(), fresh);
      subtract(parent.histogram, fresh);
    }
    settle(left, tree, goesOn);
    settle(right, tree, goesOn);
    return List.of(left, right);
  }

  private void settle(Leaf leaf, Tree tree, boolean maySplit) {
    tree.setValue(leaf.node, step(leaf.sums));
    leaf.split = maySplit ? search.best(leaf.histogram, leaf.sums) : null;
  }

  private double step(Sums sums) {
    double newton = -sums.gradient() / (sums.curvature() + SplitSearch.RIDGE);
    return shape.rate() * Math.max(-MAX_STEP, Math.min(MAX_STEP, newton));
  }

  private double[] histogram() {
    return histograms.isEmpty()
        ? new double[search.starts[search.starts.length - 1]]
        : histograms.pop();
  }

  private static void subtract(double[] whole, double[] part) {
    for (int at = 0; at < whole.length; at++) {
      whole[at] -= part[at];
    }
  }
}
