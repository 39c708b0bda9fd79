package io.isodrl.assess.learn;

import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.data.Ranks;
import io.isodrl.table.Column;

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
  public Feature(Ranks ranks, int sources, NormalScores scores) {
    ordered = ranks.isOrdered();
    hasMissing = ranks.inBoth(0) > 0;
    int[] binOfRank = Bins.ofRanks(ranks, sources);
    bins = 1 + Bins.highest(ranks, binOfRank);
    codes = codes(ranks, binOfRank);
    normalScores = ordered ? scores.of(ranks) : new float[0];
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
}
