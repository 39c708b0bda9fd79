package io.isodrl.conformal;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A calibrated limit on the score: a prediction set holds the answers that do not exceed it. */
public final class Threshold {
  private static final String NEGATIVE =
      "the threshold is negative, so every interval around a prediction is empty";

  private final double value;
  private final @Nullable String warning;

  Threshold(double value, @Nullable String warning) {
    this.value = value;
    this.warning = warning == null && value < 0 ? NEGATIVE : warning;
  }

  /**
   * Returns the limit, which is infinite if no observed score will do. For scores |y − ŷ| the
   * prediction interval is ŷ ± this.
   */
  public double value() {
    return value;
  }

  /** Returns what is amiss, if the limit is infinite, the largest score, or negative. */
  public Optional<String> warning() {
    return Optional.ofNullable(warning);
  }

  /**
   * Returns the interval ŷ ± {@link #value()}, as its lower and upper end. If the limit is
   * negative, the lower end is above the upper, which stands for the empty set.
   *
   * @throws IllegalArgumentException if {@code prediction} is not finite
   */
  public double[] interval(double prediction) {
    if (!Double.isFinite(prediction)) {
      throw new IllegalArgumentException("prediction is " + prediction + "; it must be finite");
    }
    return new double[] {prediction - value, prediction + value};
  }

  /**
   * Returns the labels of a prediction set: the positions whose scores do not exceed the limit.
   *
   * @throws IllegalArgumentException if {@code labelScores} is empty or holds NaN
   */
  public int[] labels(double[] labelScores) {
    Checks.requireNumbers("labelScores", labelScores);
    return IntStream.range(0, labelScores.length).filter(i -> labelScores[i] <= value).toArray();
  }

  @Override
  public String toString() {
    return "Threshold[" + value + (warning == null ? "" : "; " + warning) + "]";
  }
}
