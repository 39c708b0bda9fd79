package io.isodrl.samples;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The rules of an upper confidence bound by the Bayesian bootstrap (Rubin, 1981). Each draw gives
 * every point an independent Exp(1) mass, and of B draws the ⌈(B + 1)·confidence⌉-th smallest is
 * the bound.
 */
public final class BayesianBootstrap {
  private static final int MIN_DRAWS = 199;

  /** The draws that lie above the bound, at least, so that it does not rest on the largest. */
  private static final int TAIL_DRAWS = 10;

  private BayesianBootstrap() {}

  /** Returns how many draws a bound needs. */
  public static int draws(double confidence) {
    return Math.max(MIN_DRAWS, (int) Math.round(TAIL_DRAWS / (1 - confidence)) - 1);
  }

  /**
   * Returns one mass. The uniform number is kept off 0 and 1, so that it is positive and finite.
   */
  public static double mass(SplittableRandom random) {
    return -Math.log(((random.nextLong() >>> 12) + 0.5) * 0x1p-52);
  }

  /** Returns the bound, given the statistic of each draw. */
  public static double bound(double[] draws, double confidence) {
    // The product may be a rounding above the whole number that was meant.
    int rank = Math.max(1, (int) Math.ceil((draws.length + 1) * confidence - 1e-9));
    return Arrays.stream(draws).sorted().toArray()[rank - 1];
  }
}
