package io.isodrl.assess.learn;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a node's best split from its histogram: for each bin of each column, the sum G of its rows'
 * gradients, the sum H of their curvatures, and their number.
 *
 * <p>A Newton step on some rows lowers the loss by G²/(H + λ), up to a factor. A split's gain is
 * that of its two sides less that of the whole. Numbers are cut at one bin, with the missing cells
 * on either side. Texts are first put in the order of their own steps, in which the best of all
 * their subsets is one cut (Fisher, 1958).
 */
final class SplitSearch {
  /** A histogram holds G, H and the count for each bin. */
  static final int WIDTH = 3;

  /** The λ above, in the units of H. */
  static final double RIDGE = 1;

  /** A text's step is shrunk by this many rows of no gradient, so that rare ones rank last. */
  private static final double SMOOTHING = 10;

  /** The sums over some rows. */
  record Sums(double gradient, double curvature, double rows) {
    Sums minus(Sums part) {
      return new Sums(gradient - part.gradient, curvature - part.curvature, rows - part.rows);
    }
  }

  /** A way to divide a node, with a bit for each bin of the column that goes right. */
  static final class Split {
    final int column;
    final long[] goesRight = new long[Tree.WORDS];
    final Sums left;
    final double gain;

    private Split(int column, Sums left, double gain) {
      this.column = column;
      this.left = left;
      this.gain = gain;
    }

    private void send(int bin, boolean right) {
      goesRight[bin >>> 6] = (goesRight[bin >>> 6] & ~(1L << bin)) | (right ? 1L << bin : 0);
    }
  }

  private final List<Feature> columns;
  private final int minRows;

  /** Where each column's bins start in a histogram, and then its length. */
  final int[] starts;

  /** The bins of the column in hand, in the order in which they join the left side. */
  private final int[] sequence = new int[Bins.MAX_BINS];

  private final double[] steps = new double[Bins.MAX_BINS];

  SplitSearch(List<Feature> columns, int minRows) {
    this.columns = columns;
    this.minRows = minRows;
    starts = new int[columns.size() + 1];
    for (int c = 0; c < columns.size(); c++) {
      starts[c + 1] = starts[c] + WIDTH * columns.get(c).bins;
    }
  }

  /** Returns the sums over a histogram's rows, each of which is in one bin of the first column. */
  Sums total(double[] histogram) {
    double[] sums = new double[WIDTH];
    for (int at = 0; at < starts[1]; at++) {
      sums[at % WIDTH] += histogram[at];
    }
    return new Sums(sums[0], sums[1], sums[2]);
  }

  /** Returns the split with the highest gain, or null if none gains anything. */
  @Nullable Split best(double[] histogram, Sums whole) {
    Split best = null;
    for (int c = 0; c < columns.size() && whole.rows >= 2 * minRows; c++) {
      int bins = columns.get(c).bins;
      if (!columns.get(c).ordered) {
        best = cut(histogram, whole, c, orderTexts(histogram, whole, c), best);
        continue;
      }
      best = cut(histogram, whole, c, count(1, bins), best);
      if (histogram[starts[c] + 2] > 0) {
        best = cut(histogram, whole, c, count(0, bins), best);
      }
    }
    return best;
  }

  private int count(int from, int to) {
    for (int bin = from; bin < to; bin++) {
      sequence[bin - from] = bin;
    }
    return to - from;
  }

  /** An insertion sort, since there are few bins and the JDK sorts no keys with values. */
  private int orderTexts(double[] histogram, Sums whole, int column) {
    double damping = SMOOTHING * whole.curvature / whole.rows;
    double common = whole.gradient / (whole.curvature + RIDGE);
    int length = 0;
    for (int bin = 0, at = starts[column]; at < starts[column + 1]; bin++, at += WIDTH) {
      if (histogram[at + 2] > 0) {
        double step = (histogram[at] - common * histogram[at + 1]) / (histogram[at + 1] + damping);
        int place = length++;
        for (; place > 0 && steps[place - 1] > step; place--) {
          steps[place] = steps[place - 1];
          sequence[place] = sequence[place - 1];
        }
        steps[place] = step;
        sequence[place] = bin;
      }
    }
    return length;
  }

  /** Tries each start of the sequence as the left side, and returns the best split so far. */
  private @Nullable Split cut(
      double[] histogram, Sums whole, int column, int length, @Nullable Split best) {
    double undivided = drop(whole.gradient, whole.curvature);
    double toBeat = undivided + (best == null ? 0 : best.gain);
    double allGradient = whole.gradient;
    double allCurvature = whole.curvature;
    double mostRows = whole.rows - minRows;
    int start = starts[column];
    double gradient = 0;
    double curvature = 0;
    double rows = 0;
    Sums left = null;
    int taken = 0;
    for (int k = 0; k < length && rows <= mostRows; k++) {
      int at = start + WIDTH * sequence[k];
      if (histogram[at + 2] == 0) {
        continue;
      }
      gradient += histogram[at];
      curvature += histogram[at + 1];
      rows += histogram[at + 2];
      // The two drops are put over one denominator, so that only a better cut costs a division.
      double rest = allGradient - gradient;
      double below = curvature + RIDGE;
      double above = allCurvature - curvature + RIDGE;
      double drops = gradient * gradient * above + rest * rest * below;
      if (drops > toBeat * below * above && rows >= minRows && rows <= mostRows) {
        toBeat = drops / (below * above);
        left = new Sums(gradient, curvature, rows);
        taken = k + 1;
      }
    }
    if (left == null) {
      return best;
    }
    Split split = new Split(column, left, toBeat - undivided);
    // A text or a missing cell that this node has never seen goes with the majority.
    Arrays.fill(split.goesRight, left.rows < whole.rows / 2 ? -1 : 0);
    if (histogram[starts[column] + 2] > 0) {
      split.send(Bins.MISSING, true);
    }
    for (int k = 0; k < length; k++) {
      split.send(sequence[k], k >= taken);
    }
    return split;
  }

  private static double drop(double gradient, double curvature) {
    return gradient * gradient / (curvature + RIDGE);
  }
}
