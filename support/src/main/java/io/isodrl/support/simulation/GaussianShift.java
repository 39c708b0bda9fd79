package io.isodrl.support.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * The synthetic shift of Gui, Barber and Ma, in d = 20 columns.
 *
 * <p>The source is N(0, I) and the target N(μ, I + (ζ/d)11ᵀ) with μ = (2/√d)1. On both, y = 0.2(xᵀβ
 * + sin x₁ + 0.4x₃³ + 0.2x₄² + N(0, 1)). A logistic ratio is right for ζ = 0 and wrong otherwise.
 */
public final class GaussianShift {
  public static final double WELL_SPECIFIED = 0;
  public static final double MISSPECIFIED = 6;
  private static final int COLUMNS = 20;

  private final double zeta;
  private final SplittableRandom random;
  private final double[] beta;

  public GaussianShift(double zeta, SplittableRandom random) {
    this.zeta = zeta;
    this.random = random;
    beta = DoubleStream.generate(random::nextGaussian).limit(COLUMNS).toArray();
  }

  /** Returns the KL divergence of the target from the source. */
  public static double radius(double zeta) {
    return (4 + zeta - Math.log1p(zeta)) / 2;
  }

  /** Returns the true log ratio, which depends on a row through Σx/√d alone. */
  public double logRatio(double[] row) {
    double along = Arrays.stream(row).sum() / Math.sqrt(COLUMNS);
    return (along * along - (along - 2) * (along - 2) / (1 + zeta) - Math.log1p(zeta)) / 2;
  }

  public Rows source(int size) {
    return draw(size, 0, 0);
  }

  public Rows target(int size) {
    return draw(size, 2, Math.sqrt(zeta));
  }

  private Rows draw(int size, double mean, double spread) {
    double[][] features = new double[size][COLUMNS];
    double[] responses = new double[size];
    for (int i = 0; i < size; i++) {
      double[] x = features[i];
      double common = (mean + spread * random.nextGaussian()) / Math.sqrt(COLUMNS);
      double linear = 0;
      for (int c = 0; c < COLUMNS; c++) {
        x[c] = common + random.nextGaussian();
        linear += beta[c] * x[c];
      }
      responses[i] =
          0.2
              * (linear
                  + Math.sin(x[0])
                  + 0.4 * x[2] * x[2] * x[2]
                  + 0.2 * x[3] * x[3]
                  + random.nextGaussian());
    }
    return new Rows(features, responses);
  }
}
