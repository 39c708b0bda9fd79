package io.isodrl.assess.outcome;

import java.util.Arrays;

/**
 * Bends weights as little as possible, in KL divergence, so that they give a stated mean risk. The
 * answer is w·exp(λr). Metrics under those weights agree with the estimate: accuracy is exactly 1
 * less the estimated error rate.
 */
public final class Reweighting {
  /** The limit on λ times the range of the risks, which is reached if the mean is out of reach. */
  private static final double STEEPEST = 40;

  private static final int MAX_STEPS = 100;
  private static final double TOLERANCE = 1e-13;

  private Reweighting() {}

  /** Takes weights of which some are positive, and finds λ by Newton's method in a bracket. */
  public static double[] toMean(double[] weights, double[] risks, double mean) {
    double halfRange =
        Arrays.stream(risks).max().orElseThrow() / 2 - Arrays.stream(risks).min().orElseThrow() / 2;
    if (halfRange == 0) {
      return weights;
    }
    double[] gaps = Arrays.stream(risks).map(risk -> (risk / 2 - mean / 2) / halfRange).toArray();
    double[] bent = new double[weights.length];
    double low = -STEEPEST;
    double high = STEEPEST;
    double slope = 0;
    for (int step = 0; step < MAX_STEPS && high - low > TOLERANCE; step++) {
      double total = 0;
      double first = 0;
      double second = 0;
      for (int row = 0; row < bent.length; row++) {
        bent[row] = weights[row] * Math.exp(slope * gaps[row]);
        total += bent[row];
        first += bent[row] * gaps[row];
        second += bent[row] * gaps[row] * gaps[row];
      }
      if (Math.abs(first) <= TOLERANCE * total) {
        break;
      }
      low = first < 0 ? slope : low;
      high = first < 0 ? high : slope;
      double next = slope - first / second;
      slope = next > low && next < high ? next : (low + high) / 2;
    }
    return bent;
  }
}
