package io.isodrl.assess.learn;

import static io.isodrl.assess.learn.BinnedRows.COLUMNS_A_WORD;
import static io.isodrl.assess.learn.Bins.MAX_BINS;
import static io.isodrl.assess.learn.SplitSearch.WIDTH;

import java.util.Arrays;

/**
 * The derivatives of each row's loss, and their histograms over some rows. Not shared.
 *
 * <p>Summing histograms is most of the work of boosting. So a row's gradient, its curvature and a
 * count of 1 are rounded to whole numbers and packed into one word, from the high bits to the low,
 * and a single addition serves all three. The fields have room for the sum of {@value #CHUNK} rows,
 * after which they are emptied into doubles. Those sums are exact, whatever their order.
 *
 * <p>The log loss has gradients from −1 to 1, kept to 2⁻¹⁴, and curvatures up to ¼, kept to 2⁻¹⁵.
 * The squared error's curvature is the count, which leaves its gradients 38 bits of the largest.
 */
final class Gradients {
  private static final int COUNT_BITS = 12;
  private static final int CHUNK = (1 << COUNT_BITS) - 1;
  private static final int CURVATURE_BITS = 25;
  private static final double LOGISTIC_GRADIENT = 0x1p-14;
  private static final double LOGISTIC_CURVATURE = 0x1p-15;
  private static final double SQUARED_GRADIENT = 0x1p-38;

  private final BinnedRows rows;
  private final boolean isSquared;

  /** Where each column's bins start in a histogram, and then its length. */
  private final int[] starts;

  private final long[] packed;

  /** The packed sums of eight columns, which fit the first-level cache. All 0 between calls. */
  private final long[] sums = new long[COLUMNS_A_WORD * MAX_BINS];

  private double gradientUnit = LOGISTIC_GRADIENT;

  Gradients(BinnedRows rows, int[] starts, Objective objective) {
    this.rows = rows;
    this.starts = starts;
    isSquared = objective == Objective.SQUARED;
    packed = new long[rows.size];
  }

  /** Takes the derivatives at each row's fitted value. */
  void update(double[] fitted, double[] responses) {
    if (isSquared) {
      packSquared(fitted, responses);
    } else {
      packLogistic(fitted, responses);
    }
  }

  private void packSquared(double[] fitted, double[] responses) {
    double largest = Float.MIN_NORMAL;
    for (int k = 0; k < packed.length; k++) {
      double size = Math.abs(fitted[k] - responses[k]);
      largest = size > largest ? size : largest;
    }
    gradientUnit = Math.scalb(SQUARED_GRADIENT, Math.getExponent(largest) + 1);
    double scale = 1 / gradientUnit;
    for (int k = 0; k < packed.length; k++) {
      packed[k] = ((long) (scale * (fitted[k] - responses[k])) << COUNT_BITS) + 1;
    }
  }

  private void packLogistic(double[] fitted, double[] responses) {
    for (int k = 0; k < packed.length; k++) {
      double mean = Objective.LOGISTIC.mean(fitted[k]);
      long gradient = nearest((mean - responses[k]) * (1 / LOGISTIC_GRADIENT));
      long curvature = ceiling(Objective.LOGISTIC.curvature(mean) * (1 / LOGISTIC_CURVATURE));
      packed[k] = (((gradient << CURVATURE_BITS) + curvature) << COUNT_BITS) + 1;
    }
  }

  /**
   * As {@link Math#rint} below 2⁵¹, which the quick compiler leaves as a slow call. The sum has no
   * bits for a fraction.
   */
  private static long nearest(double value) {
    return (long) (value + 0x1.8p52 - 0x1.8p52);
  }

  private static long ceiling(double value) {
    long whole = (long) value;
    return value > (double) whole ? whole + 1 : whole;
  }

  /** Overwrites a histogram with that of the members from one place to another. */
  void sum(int[] members, int from, int to, double[] histogram) {
    Arrays.fill(histogram, 0);
    for (int start = from; start < to; start += CHUNK) {
      for (int word = 0; word < rows.words.length; word++) {
        add(rows.words[word], members, start, Math.min(to, start + CHUNK));
        for (int lane = 0; lane < COLUMNS_A_WORD; lane++) {
          empty(lane * MAX_BINS, word * COLUMNS_A_WORD + lane, histogram);
        }
      }
    }
  }

  private void add(long[] words, int[] members, int from, int to) {
    long[] sums = this.sums;
    for (int k = from; k < to; k++) {
      long bins = words[members[k]];
      long row = packed[members[k]];
      sums[(int) bins & 0xff] += row;
      sums[MAX_BINS + ((int) (bins >>> 8) & 0xff)] += row;
      sums[2 * MAX_BINS + ((int) (bins >>> 16) & 0xff)] += row;
      sums[3 * MAX_BINS + ((int) (bins >>> 24) & 0xff)] += row;
      sums[4 * MAX_BINS + ((int) (bins >>> 32) & 0xff)] += row;
      sums[5 * MAX_BINS + ((int) (bins >>> 40) & 0xff)] += row;
      sums[6 * MAX_BINS + ((int) (bins >>> 48) & 0xff)] += row;
      sums[7 * MAX_BINS + (int) (bins >>> 56)] += row;
    }
  }

  /** Moves one column's sums into the histogram. A lane past the last column has only bin 0. */
  private void empty(int first, int column, double[] histogram) {
    if (column >= starts.length - 1) {
      sums[first] = 0;
      return;
    }
    int gradientShift = COUNT_BITS + (isSquared ? 0 : CURVATURE_BITS);
    int curvatureShift = isSquared ? 0 : COUNT_BITS;
    long curvatureMask = isSquared ? CHUNK : (1L << CURVATURE_BITS) - 1;
    double curvatureUnit = isSquared ? 1 : LOGISTIC_CURVATURE;
    for (int bin = first, at = starts[column], end = starts[column + 1]; at < end; at += WIDTH) {
      long sum = sums[bin];
      sums[bin++] = 0;
      histogram[at] += gradientUnit * (double) (sum >> gradientShift);
      histogram[at + 1] += curvatureUnit * (double) ((sum >>> curvatureShift) & curvatureMask);
      histogram[at + 2] += (double) (sum & CHUNK);
    }
  }
}
