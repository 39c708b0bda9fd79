package io.isodrl.engine;

import io.isodrl.engine.kernel.Kernels;
import io.isodrl.engine.levels.Fit;
import io.isodrl.engine.levels.OutputScratch;
import io.isodrl.engine.levels.UnpooledFit;
import io.isodrl.engine.points.Points;
import io.isodrl.solver.Order;
import io.isodrl.solver.Projection;
import io.isodrl.solver.Sample;
import io.isodrl.threads.Workers;
import java.util.Arrays;

/** A fit. Values for the points are worked out when asked for. */
final class EngineProjection implements Projection {
  private final Sample sample;
  private final Order order;
  private final Fit fit;

  EngineProjection(Sample sample, Order order, Fit fit) {
    this.sample = sample;
    this.order = order;
    this.fit = fit;
  }

  /** Takes any backend's projection. Another's fitted values are a sample that needs no order. */
  static Fit fitOf(Projection projection, Kernels kernels, Workers workers) {
    if (projection instanceof EngineProjection own) {
      return own.fit;
    }
    double[] values = projection.values();
    Sample fitted =
        projection
            .sample()
            .masses()
            .map(masses -> Sample.of(values, masses))
            .orElseGet(() -> Sample.of(values));
    return new UnpooledFit().ofFitted(new Points(kernels, workers).load(fitted));
  }

  @Override
  public Sample sample() {
    return sample;
  }

  @Override
  public Order order() {
    return order;
  }

  @Override
  public double[] values() {
    double[] values = new double[sample.size()];
    fit.values(values, new OutputScratch());
    return values;
  }

  @Override
  public Sample levels() {
    if (!fit.hasDistinctLevels()) {
      return Projection.of(sample, order, values()).levels();
    }
    Points levels = fit.levels();
    double[] values = new double[levels.size()];
    double[] shares = new double[levels.size()];
    int count = 0;
    for (int level = 0; level < levels.size(); level++) {
      double value = fit.toRisk(levels.risks()[level]);
      // Levels can round to one value when a large offset is put back.
      if (count == 0 || value > values[count - 1]) {
        values[count++] = value;
      }
      shares[count - 1] += levels.mass(level) / levels.totalMass();
    }
    return Sample.of(Arrays.copyOf(values, count), Arrays.copyOf(shares, count));
  }

  @Override
  public double predict(double... point) {
    order.requirePoint(point);
    // Adding zero turns −0.0 into 0.0, as a saved fit does: the two are one level.
    return fit.predict(point) + 0.0;
  }
}
