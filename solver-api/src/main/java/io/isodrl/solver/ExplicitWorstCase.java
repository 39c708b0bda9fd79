package io.isodrl.solver;

import java.util.Arrays;

/** A worst case held as one weight a point. */
final class ExplicitWorstCase implements WorstCase {
  private final double[] weights;
  private final double risk;
  private final double meanRisk;
  private final double excessRisk;
  private final double effectiveSampleSize;
  private final double dualityGap;
  private final double radiusMultiplier;
  private final double massMultiplier;

  ExplicitWorstCase(
      Sample sample,
      double[] weights,
      double dualityGap,
      double radiusMultiplier,
      double massMultiplier) {
    Arguments.requireLength("weights", weights.length, "risks", sample.size());
    Arguments.requireFinite("weights", weights);
    double[] p = sample.probabilities();
    double[] risks = sample.risks();
    double mean = sample.meanRisk();
    int exponent = sample.exponent();
    double scaledMean = Math.scalb(mean, -exponent);
    double scaledExcess = 0;
    double squares = 0;
    for (int i = 0; i < p.length; i++) {
      if (p[i] > 0) {
        scaledExcess += p[i] * (weights[i] - 1) * (Math.scalb(risks[i], -exponent) - scaledMean);
      }
      squares += p[i] * weights[i] * p[i] * weights[i];
    }
    this.weights = weights;
    this.meanRisk = mean;
    this.excessRisk = Math.scalb(Math.max(0, scaledExcess), exponent);
    this.risk =
        Math.min(sample.maxRisk(), Math.scalb(scaledMean + Math.max(0, scaledExcess), exponent));
    this.effectiveSampleSize = 1 / squares;
    this.dualityGap = dualityGap;
    this.radiusMultiplier = radiusMultiplier;
    this.massMultiplier = massMultiplier;
  }

  @Override
  public double risk() {
    return risk;
  }

  @Override
  public double meanRisk() {
    return meanRisk;
  }

  @Override
  public double excessRisk() {
    return excessRisk;
  }

  @Override
  public double[] weights() {
    return weights.clone();
  }

  @Override
  public double maxWeight() {
    return Arrays.stream(weights).max().orElseThrow();
  }

  @Override
  public double dualityGap() {
    return dualityGap;
  }

  @Override
  public double radiusMultiplier() {
    return radiusMultiplier;
  }

  @Override
  public double massMultiplier() {
    return massMultiplier;
  }

  @Override
  public double effectiveSampleSize() {
    return effectiveSampleSize;
  }
}
