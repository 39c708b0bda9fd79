package io.isodrl.assess.learn;

import io.isodrl.assess.data.Hashes;
import io.isodrl.assess.data.Ranks;
import io.isodrl.table.Column;
import java.util.Arrays;
import java.util.stream.IntStream;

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

  final boolean hasMissing;

  /** Takes the source's rows and then the target's. */
  public Feature(Ranks ranks, int sources) {
    ordered = ranks.isOrdered();
    hasMissing = ranks.inBoth(0) > 0;
    int[] binOfRank = Bins.ofRanks(ranks, sources);
    bins =
        1 + (ordered ? binOfRank[ranks.distinct()] : Arrays.stream(binOfRank).max().orElseThrow());
    codes = new byte[ranks.size()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = (byte) binOfRank[ranks.rank(row)];
    }
    normalScores = ordered ? normalScores(ranks) : new float[0];
  }

  /** Takes one table's rows, for trees alone. */
  Feature(Bins given, Column column) {
    ordered = given.ordered;
    bins = given.count;
    codes = given.codes(column);
    hasMissing = IntStream.range(0, codes.length).anyMatch(row -> codes[row] == Bins.MISSING);
    normalScores = new float[0];
  }

  /** Mixes what the models see of each row into its hash. */
  void extend(long[] hashes) {
    for (int row = 0; row < hashes.length; row++) {
      long score = ordered ? Float.floatToRawIntBits(normalScores[row]) : 0;
      hashes[row] = Hashes.extend(hashes[row], (score << Byte.SIZE) + codes[row]);
    }
  }

  private static float[] normalScores(Ranks ranks) {
    double present = ranks.size() - ranks.inBoth(0);
    float[] ofRank = new float[ranks.distinct() + 1];
    double below = 0;
    for (int rank = 1; rank < ofRank.length; rank++) {
      double middle = (below + ranks.inBoth(rank) / 2.0) / present;
      ofRank[rank] = (float) NormalQuantile.of(middle);
      below += ranks.inBoth(rank);
    }
    float[] scores = new float[ranks.size()];
    for (int row = 0; row < scores.length; row++) {
      scores[row] = ofRank[ranks.rank(row)];
    }
    return scores;
  }
}
