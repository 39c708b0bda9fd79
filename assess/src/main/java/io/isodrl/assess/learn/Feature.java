package io.isodrl.assess.learn;

import io.isodrl.assess.data.Ranks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * One column of both tables as the models see it: a bin for the trees, and a normal score for the
 * linear model. Both depend on ranks alone, so no wild cell or steep scale can dominate a model.
 */
public final class Feature {
  /** The bin of missing cells. */
  static final int MISSING = 0;

  /** A bin's number fits in a byte. */
  static final int MAX_BINS = 256;

  /** Texts with fewer rows than this share one bin, since nothing can be learned of each. */
  private static final int MIN_CATEGORY = 5;

  private static final int RARE = 1;

  /** Bins much smaller than a leaf add splits to try, and nothing to choose between them. */
  private static final int ROWS_A_BIN = 40;

  private static final int MIN_BINS = 32;

  final String name;
  final boolean ordered;
  final int bins;
  final byte[] codes;

  /** The normal quantile of each row's rank, and 0 if it is missing. Empty for texts. */
  final float[] normalScores;

  final boolean hasMissing;

  private final int rareTargets;

  public Feature(Ranks ranks, int sources) {
    name = ranks.name();
    ordered = ranks.isOrdered();
    hasMissing = ranks.inBoth(0) > 0;
    int[] binOfRank = ordered ? binsOfNumbers(ranks, sources) : binsOfTexts(ranks);
    bins = Arrays.stream(binOfRank).max().orElseThrow() + 1;
    codes = new byte[ranks.size()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = (byte) binOfRank[ranks.rank(row)];
    }
    normalScores = ordered ? normalScores(ranks) : new float[0];
    rareTargets =
        ordered
            ? 0
            : ranks.valueRanks().filter(r -> binOfRank[r] == RARE).map(ranks::inTarget).sum();
  }

  /** Returns the number of target rows whose text is too rare to have a bin of its own. */
  public int rareTargets() {
    return rareTargets;
  }

  /**
   * Cuts the values into bins of about equal share, where each table counts for half, so that a
   * small table is resolved as finely as a large one. A frequent value gets a bin to itself.
   */
  private static int[] binsOfNumbers(Ranks ranks, int sources) {
    int wanted = Math.max(MIN_BINS, Math.min(MAX_BINS - 2, ranks.size() / ROWS_A_BIN));
    int[] bins = new int[ranks.distinct() + 1];
    double perSource = 0.5 / sources;
    double perTarget = 0.5 / Math.max(1, ranks.size() - sources);
    for (double limit = ranks.distinct() <= wanted ? 0 : 1.0 / wanted; ; limit *= 1.25) {
      int bin = 0;
      double filled = limit;
      for (int rank = 1; rank < bins.length; rank++) {
        double share = perSource * ranks.inSource(rank) + perTarget * ranks.inTarget(rank);
        if (filled >= limit || share >= limit) {
          bin++;
          filled = 0;
        }
        filled += share;
        bins[rank] = bin;
      }
      if (bin < MAX_BINS) {
        return bins;
      }
    }
  }

  private static int[] binsOfTexts(Ranks ranks) {
    int[] bins = new int[ranks.distinct() + 1];
    Arrays.fill(bins, 1, bins.length, RARE);
    int[] frequent =
        ranks
            .valueRanks()
            .filter(rank -> ranks.inBoth(rank) >= MIN_CATEGORY)
            .boxed()
            .sorted(Comparator.comparingInt(rank -> -ranks.inBoth(rank)))
            .limit(MAX_BINS - RARE - 1)
            .mapToInt(rank -> rank)
            .toArray();
    IntStream.range(0, frequent.length).forEach(k -> bins[frequent[k]] = RARE + 1 + k);
    return bins;
  }

  private static float[] normalScores(Ranks ranks) {
    double present = ranks.size() - ranks.inBoth(0);
    float[] ofRank = new float[ranks.distinct() + 1];
    double below = 0;
    for (int rank = 1; rank < ofRank.length; rank++) {
      double middle = (below + ranks.inBoth(rank) / 2.0) / present;
      ofRank[rank] = (float) (-Math.sqrt(2) * InverseErfc.value(2 * middle));
      below += ranks.inBoth(rank);
    }
    float[] scores = new float[ranks.size()];
    for (int row = 0; row < scores.length; row++) {
      scores[row] = ofRank[ranks.rank(row)];
    }
    return scores;
  }
}
