package io.isodrl.assess.learn;

import io.isodrl.arrays.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rows of two tables, dealt into folds so that each fold gets its share of both.
 *
 * <p>Equal rows go into one fold. Otherwise a model would remember which table a row's copy was in,
 * and that would pass for a shift. But a row with many copies is dealt out like any others, or a
 * table of a few distinct rows would hold nothing to learn from.
 */
public final class Folds {
  private final int sources;
  private final long[] fingerprints;
  private final int[] byFingerprint;
  private final byte[] foldOf;

  /**
   * Deals rows, of which the first {@code sources} are the source's.
   *
   * @param fingerprints random numbers that are equal for equal rows
   * @param many the number of copies from which a row is dealt out
   */
  public Folds(long[] fingerprints, int sources, int count, int many) {
    this.sources = sources;
    this.fingerprints = fingerprints;
    byFingerprint = Sorting.order(fingerprints);
    foldOf = new byte[fingerprints.length];
    int[][] sizes = new int[2][count];
    for (int from = 0, to; from < foldOf.length; from = to) {
      to = endOfCopies(from);
      // Source rows come first among copies, so the last one is the target's if any is.
      int fold = emptiest(sizes[side(byFingerprint[to - 1])]);
      for (int k = from; k < to; k++) {
        int row = byFingerprint[k];
        fold = to - from < many ? fold : emptiest(sizes[side(row)]);
        foldOf[row] = (byte) fold;
        sizes[side(row)][fold]++;
      }
    }
  }

  private int side(int row) {
    return row < sources ? 0 : 1;
  }

  private int endOfCopies(int from) {
    int to = from + 1;
    while (to < foldOf.length
        && fingerprints[byFingerprint[to]] == fingerprints[byFingerprint[from]]) {
      to++;
    }
    return to;
  }

  private static int emptiest(int[] sizes) {
    int best = 0;
    for (int fold = 1; fold < sizes.length; fold++) {
      best = sizes[fold] < sizes[best] ? fold : best;
    }
    return best;
  }

  /** Returns those of some rows that are in a fold, or those that are in another. */
  int[] among(int[] rows, int fold, boolean inIt) {
    int[] chosen = new int[rows.length];
    int count = 0;
    for (int row : rows) {
      chosen[count] = row;
      count += (foldOf[row] == fold) == inIt ? 1 : 0;
    }
    return Arrays.copyOf(chosen, count);
  }

  /** Takes rows at even steps, since copies of a row stand together in a shuffled table. */
  public static int[] thin(int[] rows, int limit) {
    return rows.length <= limit
        ? rows
        : IntStream.range(0, limit)
            .map(k -> rows[(int) ((long) k * rows.length / limit)])
            .toArray();
  }

  /**
   * Gives the copies of a row one value, their mean, though different models have scored them. The
   * values may end with the source's rows.
   */
  public void unifyCopies(double[] values) {
    for (int from = 0, to; from < foldOf.length; from = to) {
      to = endOfCopies(from);
      if (to - from > 1) {
        int[] copies =
            Arrays.stream(byFingerprint, from, to).filter(row -> row < values.length).toArray();
        double mean = Arrays.stream(Sorting.pick(values, copies)).sum() / copies.length;
        Arrays.stream(copies).forEach(row -> values[row] = mean);
      }
    }
  }
}
