package io.isodrl.assess.learn;

import static java.util.Objects.requireNonNull;

import io.isodrl.assess.learn.SplitSearch.Split;
import io.isodrl.assess.learn.SplitSearch.Sums;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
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
  private final boolean hasUnitCurvature;
  private final SplitSearch search;
  private final byte[][] rows;
  private final int[] members;
  private final int[] spare;
  private final ArrayDeque<double[]> histograms = new ArrayDeque<>();

  /** The derivatives of each row's loss, which the caller fills before each tree. */
  final double[] gradients;

  final double[] curvatures;

  TreeGrower(Features features, int[] training, Booster.Shape shape, boolean hasUnitCurvature) {
    this.hasUnitCurvature = hasUnitCurvature;
    this.shape = shape;
    search = new SplitSearch(features.columns, shape.minRows());
    rows =
        Arrays.stream(training).mapToObj(row -> features.rows[row].clone()).toArray(byte[][]::new);
    members = new int[rows.length];
    spare = new int[rows.length];
    gradients = new double[rows.length];
    curvatures = new double[rows.length];
  }

  /** Returns the next tree, and adds what it predicts to {@code fitted}. */
  Tree grow(double[] fitted) {
    Tree tree = new Tree(shape.leaves());
    Arrays.setAll(members, k -> k);
    Leaf root = new Leaf(0, 0, 0, total(), histogram());
    sum(root);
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
      double step = step(leaf.sums);
      for (int k = leaf.from, to = leaf.to(); k < to; k++) {
        fitted[members[k]] += step;
      }
      histograms.push(leaf.histogram);
    }
    return tree;
  }

  /** Lets go of the histograms, which are large in a wide table. */
  void rest() {
    histograms.clear();
  }

  private Sums total() {
    double gradient = 0;
    double curvature = 0;
    for (int k = 0; k < rows.length; k++) {
      gradient += gradients[k];
      curvature += curvatures[k];
    }
    return new Sums(gradient, curvature, rows.length);
  }

  private List<Leaf> divide(Leaf parent, Tree tree, boolean hasRoom) {
    Split split = requireNonNull(parent.split);
    int node = tree.split(parent.node, split.column, split.goesRight);
    partition(parent, tree);
    Sums rest = parent.sums.minus(split.left);
    boolean leftIsSmaller = split.left.rows() < rest.rows();
    double[] fresh = histogram();
    int depth = parent.depth + 1;
    Leaf left =
        new Leaf(node, depth, parent.from, split.left, leftIsSmaller ? fresh : parent.histogram);
    Leaf right =
        new Leaf(node + 1, depth, left.to(), rest, leftIsSmaller ? parent.histogram : fresh);
    boolean goesOn = hasRoom && depth < shape.depth();
    if (goesOn) {
      sum(leftIsSmaller ? left : right);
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

  /** Each row is written to both sides and counted on one, since its turn cannot be predicted. */
  private void partition(Leaf leaf, Tree tree) {
    int lefts = leaf.from;
    int rights = 0;
    for (int k = leaf.from, to = leaf.to(); k < to; k++) {
      int member = members[k];
      int turn = tree.turn(leaf.node, rows[member]);
      members[lefts] = member;
      spare[rights] = member;
      lefts += 1 - turn;
      rights += turn;
    }
    System.arraycopy(spare, 0, members, lefts, rights);
    assert lefts - leaf.from == requireNonNull(leaf.split).left.rows();
  }

  private double[] histogram() {
    return histograms.isEmpty()
        ? new double[search.starts[search.starts.length - 1]]
        : histograms.pop();
  }

  private void sum(Leaf leaf) {
    double[] histogram = leaf.histogram;
    Arrays.fill(histogram, 0);
    for (int k = leaf.from, to = leaf.to(); k < to; k++) {
      int member = members[k];
      if (hasUnitCurvature) {
        count(rows[member], gradients[member], search.starts, histogram);
      } else {
        add(rows[member], gradients[member], curvatures[member], search.starts, histogram);
      }
    }
    for (int at = 0; hasUnitCurvature && at < histogram.length; at += SplitSearch.WIDTH) {
      histogram[at + 1] = histogram[at + 2];
    }
  }

  private static void add(
      byte[] row, double gradient, double curvature, int[] starts, double[] histogram) {
    for (int c = 0; c < row.length; c++) {
      int at = starts[c] + SplitSearch.WIDTH * Byte.toUnsignedInt(row[c]);
      histogram[at] += gradient;
      histogram[at + 1] += curvature;
      histogram[at + 2]++;
    }
  }

  /** As {@link #add}, without the curvatures, whose sums are then the counts. */
  private static void count(byte[] row, double gradient, int[] starts, double[] histogram) {
    for (int c = 0; c < row.length; c++) {
      int at = starts[c] + SplitSearch.WIDTH * Byte.toUnsignedInt(row[c]);
      histogram[at] += gradient;
      histogram[at + 2]++;
    }
  }

  private static void subtract(double[] whole, double[] part) {
    for (int at = 0; at < whole.length; at++) {
      whole[at] -= part[at];
    }
  }
}
