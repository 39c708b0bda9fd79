package io.isodrl.solver;

import java.util.Arrays;

/** A worst case held as one weight a point. */
final class ExplicitWorstCase implements WorstCase {
  private final double[] weights;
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
    double halfExcess = 0;
    double squares = 0;
    for (int i = 0; i < p.length; i++) {
      halfExcess += p[i] * (weights[i] - 1) * (risks[i] / 2 - mean / 2);
      squares += p[i] * weights[i] * p[i] * weights[i];
    }
    this.weights = weights;
    this.meanRisk = mean;
    this.excessRisk = Math.max(0, 2 * halfExcess);
    this.effectiveSampleSize = 1 / squares;
    this.dualityGap = dualityGap;
    this.radiusMultiplier = radiusMultiplier;
    this.massMultiplier = massMultiplier;
  }

  @Override
  public double risk() {
    return meanRisk + excessRisk;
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
