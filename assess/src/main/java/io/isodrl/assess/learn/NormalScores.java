package io.isodrl.assess.learn;

import io.isodrl.assess.data.Ranks;

/**
 * The normal quantiles of the ranks of so many rows. Those of untied values are the same in every
 * column that has no missing cell, and are found once. Immutable.
 */
public final class NormalScores {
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
    return (float) NormalQuantile.of(0.5 / all * (double) (2L * below + tied));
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
