package io.isodrl.assess.learn;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.data.Ranks;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * The normal quantiles of the ranks of so many rows. Those of untied values are the same in every
 * column that has no missing cell, and are found once. Immutable.
 */
public final class NormalScores {
  /** The quantile is needed for every cell, so it comes from a table, to four decimals. */
  private static final int STEPS = 16_384;

  /** Beyond this share at either end, the curve bends too fast for straight lines. */
  private static final double TAIL = 0.003;

  private static final double[] TABLE = Vectors.of(STEPS + 1, k -> exact((double) k / STEPS));

  /** The score of a value that one row has, by the number of rows below it. */
  private final float[] untied;

  public NormalScores(int rows) {
    untied = new float[rows];
    for (int below = 0; below < rows; below++) {
      untied[below] = score(below, 1, rows);
    }
  }

  /** Tied rows share the quantile of their middle. */
  private static float score(int below, int tied, int all) {
    return (float) quantile(0.5 / all * (double) (2L * below + tied));
  }

  static double quantile(double share) {
    if (share < TAIL || share > 1 - TAIL) {
      return exact(share);
    }
    int step = (int) (share * STEPS);
    return TABLE[step] + (share * STEPS - step) * (TABLE[step + 1] - TABLE[step]);
  }

  private static double exact(double share) {
    return -Math.sqrt(2) * InverseErfc.value(2 * share);
  }

  /** Returns each row's score, which is 0 if its cell is missing. */
  float[] of(Ranks ranks) {
    float[] ofRank = ofRanks(ranks);
    float[] scores = new float[ranks.size()];
    for (int row = 0; row < scores.length; row++) {
      scores[row] = ofRank[ranks.rank(row)];
    }
    return scores;
  }

  private float[] ofRanks(Ranks ranks) {
    int all = ranks.size() - ranks.inBoth(0);
    float[] scores = new float[ranks.distinct() + 1];
    for (int rank = 1, below = 0; rank < scores.length; rank++) {
      int tied = ranks.inBoth(rank);
      scores[rank] = tied == 1 && all == untied.length ? untied[below] : score(below, tied, all);
      below += tied;
    }
    return scores;
  }
}
