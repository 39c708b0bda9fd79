package io.isodrl.assess.learn;

import io.isodrl.assess.data.Sorting;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A model of the risk, as its held-out residuals on the source and its values on the target. */
final class Predictions {
  /** Next to nothing for a column of numbers, and a few rows' worth for a rare category. */
  private static final double PENALTY = 20;

  private final double[] residuals;
  private final double[] onTarget;

  /** The residuals' mean under the target's weights, and the variance of that. */
  private final double bias;

  private final double noise;

  private final double[] weights;

  Predictions(double[] residuals, double[] onTarget, double[] weights) {
    this.residuals = residuals;
    this.onTarget = onTarget;
    this.weights = weights;
    double sum =
        IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * residuals[i]).sum();
    bias = sum;
    noise =
        IntStream.range(0, weights.length)
            .mapToDouble(i -> weights[i] * (residuals[i] - sum))
            .map(term -> term * term)
            .sum();
  }

  /** Returns the doubly robust estimate: the mean over the target, plus the weighted residuals. */
  double corrected() {
    return mean(onTarget) + bias;
  }

  /** Returns the standard error of that, from the residuals and from the target's own draw. */
  double error() {
    return Math.sqrt(noise + variance(onTarget) / onTarget.length);
  }

  /** Returns it with the correction c shrunk by its variance v to c·max(0, 1 − v/c²). */
  double shrunk() {
    return mean(onTarget) + (bias * bias > noise ? bias - noise / bias : 0);
  }

  /** Moves into the model the part of its residuals that is in proportion to its own values. */
  Predictions stretched(double[] risks) {
    double[] fitted = plus(risks, -1, residuals);
    double centre = mean(fitted);
    double along =
        mean(
            IntStream.range(0, risks.length)
                .mapToDouble(i -> residuals[i] * (fitted[i] - centre))
                .toArray());
    double slope = along > 0 ? Math.min(1, along / variance(fitted)) : 0;
    return new Predictions(
        plus(residuals, -slope, Arrays.stream(fitted).map(value -> value - centre).toArray()),
        plus(onTarget, slope, Arrays.stream(onTarget).map(value -> value - centre).toArray()),
        weights);
  }

  /** Moves into the model the part of its residuals that is linear in the features. */
  Predictions balanced(Features features) {
    int[] training =
        Folds.thin(IntStream.range(0, features.sources).toArray(), CrossFit.MAX_TRAINING);
    Design design = new Design(features, training);
    double[] beta =
        new RidgeFit(design, Sorting.pick(residuals, training), Objective.SQUARED, PENALTY)
            .from(new double[design.coefficients()]);
    double[] linear = new Design(features, IntStream.range(0, features.size).toArray()).times(beta);
    return new Predictions(
        plus(residuals, -1, linear),
        plus(onTarget, 1, Arrays.copyOfRange(linear, features.sources, features.size)),
        weights);
  }

  private static double[] plus(double[] base, double factor, double[] term) {
    return IntStream.range(0, base.length).mapToDouble(i -> base[i] + factor * term[i]).toArray();
  }

  static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  static double variance(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).average().orElse(0);
  }
}
