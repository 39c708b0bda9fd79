package io.isodrl.assess.learn;

import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.data.Ranks;
import io.isodrl.table.Column;
import java.util.Arrays;

/**
 * One column as the models see it: a bin for the trees, and a normal score for the linear model.
 * Both depend on ranks alone, so no wild cell or steep scale can dominate a model.
 */
public final class Feature {
  final boolean ordered;
  final int bins;
  final byte[] codes;

  /** The normal quantile of each row's rank, and 0 if it is missing. Empty for texts. */
  final float[] normalScores;

  /** Whether the linear model needs a term for missing cells. */
  final boolean hasMissing;

  /** Takes the source's rows and then the target's. */
  public Feature(Ranks ranks, int sources) {
    ordered = ranks.isOrdered();
    hasMissing = ranks.inBoth(0) > 0;
    int[] binOfRank = Bins.ofRanks(ranks, sources);
    bins =
        1 + (ordered ? binOfRank[ranks.distinct()] : Arrays.stream(binOfRank).max().orElseThrow());
    codes = codes(ranks, binOfRank);
    normalScores = ordered ? normalScores(ranks) : new float[0];
  }

  /** Takes one table's rows, for trees alone. */
  Feature(Bins given, Column column) {
    ordered = given.ordered;
    bins = given.count;
    codes = given.codes(column);
    hasMissing = false;
    normalScores = new float[0];
  }

  /** Stirs what the models see of each row into its hash. */
  void extend(long[] hashes) {
    for (int row = 0; row < hashes.length; row++) {
      long score = ordered ? Float.floatToRawIntBits(normalScores[row]) : 0;
      hashes[row] = Hashes.stir(hashes[row]) + (score << Byte.SIZE) + codes[row];
    }
  }

  private static byte[] codes(Ranks ranks, int[] binOfRank) {
    byte[] codes = new byte[ranks.size()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = (byte) binOfRank[ranks.rank(row)];
    }
    return codes;
  }

  private static float[] normalScores(Ranks ranks) {
    float[] ofRank = scoresOfRanks(ranks);
    float[] scores = new float[ranks.size()];
    for (int row = 0; row < scores.length; row++) {
      scores[row] = ofRank[ranks.rank(row)];
    }
    return scores;
  }

  private static float[] scoresOfRanks(Ranks ranks) {
    double halfRow = 0.5 / (ranks.size() - ranks.inBoth(0));
    float[] scores = new float[ranks.distinct() + 1];
    long below = 0;
    for (int rank = 1; rank < scores.length; rank++) {
      int rows = ranks.inBoth(rank);
      scores[rank] = (float) NormalQuantile.of(halfRow * (double) (2 * below + rows));
      below += rows;
    }
    return scores;
  }
}
