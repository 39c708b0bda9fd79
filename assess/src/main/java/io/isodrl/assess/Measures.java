package io.isodrl.assess;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.assess.Assessment.Metric;
import io.isodrl.assess.Assessment.Severity;
import io.isodrl.assess.balance.TargetEstimate;
import io.isodrl.assess.data.Code;
import io.isodrl.assess.order.OrderedAverage;
import io.isodrl.assess.outcome.Calibration;
import io.isodrl.assess.outcome.Forecasts;
import io.isodrl.assess.outcome.Reweighting;
import io.isodrl.assess.shift.Comparison;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The other measures of the model, and any threshold for intervals, both without labels. */
record Measures(Map<String, Metric> metrics, OptionalDouble threshold, List<Finding> findings) {
  /** With more of the target outside the source, the source's rows say nothing of its metrics. */
  private static final double MOSTLY_OUTSIDE = 0.5;

  static Measures of(ScoredRows rows, Comparison shift, TargetEstimate estimate, double guess) {
    Baseline source = rows.source();
    Map<String, Double> after =
        source.metrics().isEmpty() || shift.overlap().outsideShare() >= MOSTLY_OUTSIDE
            ? Map.of()
            : estimate(rows, estimate, guess);
    Map<String, Metric> both = new LinkedHashMap<>();
    source
        .metrics()
        .forEach(
            (name, before) ->
                both.put(name, new Metric(before, after.getOrDefault(name, Double.NaN))));
    Double alpha = source.settings().alpha;
    if (alpha == null) {
      return new Measures(both, OptionalDouble.empty(), List.of());
    }
    double[] scores = Vectors.of(source.risks().size(), source.outcomes()::nonconformity);
    double threshold = OrderedAverage.threshold(shift.ranking(), scores, alpha);
    return new Measures(
        both,
        OptionalDouble.of(threshold),
        Double.isInfinite(threshold)
            ? List.of(Code.NO_THRESHOLD.of(Severity.WARNING, alpha))
            : List.of());
  }

  private static Map<String, Double> estimate(
      ScoredRows rows, TargetEstimate estimate, double guess) {
    Baseline source = rows.source();
    Calibration calibration = source.calibration();
    if (calibration == null || !(rows.outcomes() instanceof Forecasts forecasts)) {
      return source
          .outcomes()
          .metrics(Reweighting.toMean(estimate.weights(), source.risks().risks(), guess));
    }
    Map<String, Double> calibrated = calibration.metrics(forecasts);
    if (forecasts.isErrorRate()) {
      calibrated.put("accuracy", 1 - guess);
    }
    return calibrated;
  }
}
