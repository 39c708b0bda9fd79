package io.isodrl.table.strata;

import io.isodrl.arrays.Sorting;
import io.isodrl.text.Words;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The rules of a stratified sample, which a file's reader and Spark share so that they keep the
 * same rows. Each row has a <em>draw</em>, a random number that follows from its position, and each
 * stratum keeps its quota of rows with the least draws. That is a simple random sample of it.
 */
public final class Strata {
  /** More are a column of ids. */
  private static final int MAX_STRATA = 100_000;

  private static final int HALVINGS = 60;

  /** A count strays by this many standard deviations about once in a billion times. */
  private static final double DEVIATIONS = 6;

  private Strata() {}

  /** Returns what {@link #draw} takes in place of a seed, so that close seeds share no draws. */
  public static long key(long seed) {
    return new SplittableRandom(seed).nextLong();
  }

  /** Returns a number from 0 up to 1. */
  public static double draw(long key, long position) {
    return new SplittableRandom(key + position).nextDouble();
  }

  /** Returns whether a sample of some size can serve so many strata. */
  public static boolean hasRoom(int strata, int rows) {
    return strata <= Math.min(rows, MAX_STRATA);
  }

  /** Refuses more than that. */
  public static void requireRoom(String table, int strata, int rows) {
    if (!hasRoom(strata, rows)) {
      throw new IllegalArgumentException(
          table
              + (strata > MAX_STRATA
                  ? ": there are far too many groups or periods. Choose coarser ones"
                  : ": a sample of %s cannot give every group and period one. Take a larger sample"
                      .formatted(Words.count(rows, "row"))));
    }
  }

  /**
   * Divides at most {@code rows} among strata of the given sizes, in proportion to those, but with
   * at least half of an even share for each.
   */
  public static int[] quotas(long[] sizes, int rows) {
    long least = Math.max(1, rows / (2L * sizes.length));
    double low = Arrays.stream(sizes).sum() <= rows ? 1 : 0;
    double high = 1;
    for (int step = 0; step < HALVINGS; step++) {
      double rate = (low + high) / 2;
      boolean fits = Arrays.stream(sizes).map(size -> quota(size, rate, least)).sum() <= rows;
      low = fits ? rate : low;
      high = fits ? high : rate;
    }
    double rate = low;
    return Arrays.stream(sizes).mapToInt(size -> (int) quota(size, rate, least)).toArray();
  }

  private static long quota(long size, double rate, long least) {
    return Math.min(size, Math.max(least, (long) (rate * (double) size)));
  }

  /** Returns how many rows to aim at, so that chance leaves no fewer than a quota. */
  public static int withSpare(int quota) {
    return (int) Math.min(Integer.MAX_VALUE, quota + DEVIATIONS * (Math.sqrt(quota) + DEVIATIONS));
  }

  /**
   * Returns for each stratum the least draw beyond its quota, or 1 if it has no such row. The rows
   * below that are kept.
   */
  public static double[] thresholds(double[] draws, int[] strata, int[] quotas) {
    double[] thresholds = new double[quotas.length];
    Arrays.fill(thresholds, 1);
    int[] seen = new int[quotas.length];
    for (int row : Sorting.order(draws)) {
      if (seen[strata[row]]++ == quotas[strata[row]]) {
        thresholds[strata[row]] = draws[row];
      }
    }
    return thresholds;
  }

  /**
   * Returns each row's chance of being kept, or 0 if it is not.
   *
   * @param draws of some rows, among which are all those of a stratum up to some draw. Any other
   *     row has 1.
   * @param sizes the number of each stratum's rows in the whole table
   */
  public static double[] chances(double[] draws, int[] strata, long[] sizes, int rows) {
    double[] thresholds = thresholds(draws, strata, quotas(sizes, rows));
    int[] kept = new int[sizes.length];
    for (int row = 0; row < draws.length; row++) {
      kept[strata[row]] += draws[row] < thresholds[strata[row]] ? 1 : 0;
    }
    double[] chances = new double[draws.length];
    Arrays.setAll(
        chances,
        row ->
            draws[row] < thresholds[strata[row]]
                ? kept[strata[row]] / (double) sizes[strata[row]]
                : 0);
    return chances;
  }
}
