package io.isodrl.bench.experiment;

import io.isodrl.conformal.DensityRatio;
import io.isodrl.conformal.LeastSquares;
import io.isodrl.conformal.Threshold;
import io.isodrl.support.simulation.GaussianShift;
import io.isodrl.support.simulation.Residuals;
import io.isodrl.support.simulation.Rows;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One draw of an experiment. A quarter of the source rows fit the model, a quarter calibrate, and
 * half give the risks; the rows that fit the ratio are extra.
 */
final class Trial {
  static final double ALPHA = 0.1;
  static final double CAP = 100;

  final DensityRatio ratio;
  final @Nullable DensityRatio trueRatio;
  final Residuals calibration;
  final Residuals risks;
  final Residuals test;

  Trial(
      Rows source,
      Rows target,
      boolean intercept,
      DensityRatio ratio,
      @Nullable DensityRatio trueRatio) {
    int quarter = source.size() / 4;
    Rows training = source.slice(0, quarter);
    LeastSquares model =
        intercept
            ? LeastSquares.fit(training.features(), training.responses())
            : LeastSquares.throughOrigin(training.features(), training.responses());
    this.ratio = ratio;
    this.trueRatio = trueRatio;
    calibration = new Residuals(model, source.slice(quarter, 2 * quarter));
    risks = new Residuals(model, source.slice(2 * quarter, source.size()));
    test = new Residuals(model, target);
  }

  static Trial gaussian(double zeta, int ratioRows, SplittableRandom random) {
    GaussianShift shift = new GaussianShift(zeta, random);
    Rows source = shift.source(1000);
    Rows target = shift.target(500);
    return new Trial(
        source,
        target,
        true,
        DensityRatio.logistic(
            shift.source(ratioRows).features(), shift.target(ratioRows).features()),
        shift::logRatio);
  }

  /** Tests thresholds. As in the paper, an infinite one becomes the largest calibration score. */
  Residuals.Outcome outcome(ToDoubleFunction<double[]> thresholds) {
    double largest = Arrays.stream(calibration.scores()).max().orElseThrow();
    return test.test(
        row -> {
          double threshold = thresholds.applyAsDouble(row);
          return Double.isFinite(threshold) ? threshold : largest;
        });
  }

  Residuals.Outcome outcome(Threshold threshold) {
    return outcome(row -> threshold.value());
  }
}
