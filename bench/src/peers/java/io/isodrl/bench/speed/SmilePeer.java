package io.isodrl.bench.speed;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import smile.classification.IsotonicRegressionScaling;

/** Smile's isotonic calibration, which takes only risks of 0 and 1. Its dual is not timed. */
public final class SmilePeer implements Contender {
  private final Input input;
  private final int[] labels;
  private @Nullable IsotonicRegressionScaling model;

  public SmilePeer(Input input) {
    this.input = input;
    labels = Arrays.stream(input.risks).mapToInt(risk -> (int) risk).toArray();
  }

  @Override
  public double[] run() {
    model = IsotonicRegressionScaling.fit(input.scores, labels);
    return new double[0];
  }

  @Override
  public double[] answer(double[] result) {
    return SparkRace.bound(
        Arrays.stream(input.scores).map(requireNonNull(model)::predict).toArray());
  }
}
