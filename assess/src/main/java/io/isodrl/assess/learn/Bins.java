package io.isodrl.assess.learn;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.data.Ranks;
import io.isodrl.table.Column;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Divides a feature's values into the bins that trees split between. Once made, it also places the
 * cells of a table that it has not seen. Immutable.
 */
public final class Bins {
  /** The bin of missing cells. */
  static final int MISSING = 0;

  /** The bin that rare and unseen texts share. */
  static final int RARE = 1;

  /** A bin's number fits in a byte. */
  static final int MAX_BINS = 256;

  /** Texts with fewer rows than this are rare, since trees can learn nothing of each. */
  private static final int MIN_CATEGORY = 5;

  /** Bins much smaller than a leaf add splits to try, and nothing to choose between them. */
  private static final int ROWS_A_BIN = 40;

  /** Nor can a bin with fewer of the target's rows be told from its neighbours. */
  private static final int TARGETS_A_BIN = 8;

  private static final int MIN_BINS = 32;

  /** Trees of the loss need no finer steps than these, since balancing takes up what they leave. */
  private static final int LOSS_BINS = 63;

  final boolean ordered;
  final int count;

  /** For numbers, where each bin after the first starts: halfway from the value before it. */
  private final double[] edges;

  /** For texts, the bin of each that is not rare. */
  private final Map<String, Integer> ofText = new HashMap<>();

  private Bins(Ranks ranks, int[] ofRank) {
    ordered = ranks.isOrdered();
    count = Math.max(RARE, highest(ranks, ofRank)) + 1;
    DoubleStream.Builder starts = DoubleStream.builder();
    for (int rank = 1; rank < ofRank.length; rank++) {
      if (ordered && rank > 1 && ofRank[rank] > ofRank[rank - 1]) {
        starts.add(halfway(ranks.value(rank - 1), ranks.value(rank)));
      } else if (!ordered && ofRank[rank] > RARE) {
        ofText.put(ranks.describe(rank), ofRank[rank]);
      }
    }
    edges = starts.build().toArray();
  }

  /** Returns the highest bin that any rank has. */
  static int highest(Ranks ranks, int[] ofRank) {
    return ranks.isOrdered() ? ofRank[ranks.distinct()] : Arrays.stream(ofRank).max().orElseThrow();
  }

  /** Returns the bins of one table's column, for trees of the loss. */
  public static Bins of(Ranks ranks) {
    return new Bins(
        ranks, ranks.isOrdered() ? ofNumbers(ranks, ranks.size(), LOSS_BINS) : ofTexts(ranks));
  }

  private static double halfway(double low, double high) {
    double middle = low / 2 + high / 2;
    return middle > low ? middle : high;
  }

  /** Returns the bin of each cell. */
  byte[] codes(Column column) {
    int[] ofWord = column.words().stream().mapToInt(w -> ofText.getOrDefault(w, RARE)).toArray();
    double[] cells = column.borrow();
    byte[] codes = new byte[cells.length];
    for (int row = 0; row < codes.length; row++) {
      double cell = cells[row];
      codes[row] =
          (byte)
              (Double.isNaN(cell)
                  ? MISSING
                  : ordered ? 1 + Sorting.countUpTo(edges, cell) : ofWord[(int) cell]);
    }
    return codes;
  }

  /** Returns the bin of each rank, for rows of which the first {@code sources} are one table's. */
  static int[] ofRanks(Ranks ranks, int sources) {
    return ranks.isOrdered() ? ofNumbers(ranks, sources, MAX_BINS - 2) : ofTexts(ranks);
  }

  /**
   * Cuts the values into bins of about equal share. Of two tables each counts for half, so that a
   * small one is resolved as finely as a large one. A frequent value gets a bin to itself.
   */
  private static int[] ofNumbers(Ranks ranks, int sources, int most) {
    int targets = ranks.size() - sources;
    int used = targets == 0 ? sources : Direction.sourcesUsed(sources, targets) + targets;
    int resolved = Math.min(used / ROWS_A_BIN, targets == 0 ? most : targets / TARGETS_A_BIN);
    int wanted = Math.max(MIN_BINS, Math.min(most, resolved));
    int[] bins = new int[ranks.distinct() + 1];
    double perSource = (ranks.size() > sources ? 0.5 : 1) / sources;
    double perTarget = 0.5 / Math.max(1, targets);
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

  private static int[] ofTexts(Ranks ranks) {
    int[] bins = new int[ranks.distinct() + 1];
    Arrays.fill(bins, 1, bins.length, RARE);
    IntStream common = ranks.valueRanks().filter(rank -> ranks.inBoth(rank) >= MIN_CATEGORY);
    int[] frequent = Ranks.byCount(common, ranks::inBoth);
    int kept = Math.min(frequent.length, MAX_BINS - RARE - 1);
    IntStream.range(0, kept).forEach(k -> bins[frequent[k]] = RARE + 1 + k);
    return bins;
  }
}
