package io.isodrl.assess;

import io.isodrl.assess.data.Crew;
import io.isodrl.assess.data.Finding;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Words;
import io.isodrl.assess.learn.RiskEstimate;
import io.isodrl.assess.order.OrderedAverage;
import io.isodrl.assess.outcome.Outcomes;
import io.isodrl.assess.outcome.Reweighting;
import io.isodrl.assess.shift.Comparison;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The steps of the method, for one set of target rows. Its fields are the figures they give. */
final class Examination {
  /** With more of the target outside the source, the source's rows say nothing of its metrics. */
  private static final double MOSTLY_OUTSIDE = 0.5;

  /** Labels refute a bound when their mean is this many standard errors above it. */
  private static final double REFUTING = 2;

  final Baseline source;
  final int targetRows;
  final Outcomes target;
  final Comparison shift;
  final double[] fitted;
  final double upperBound;
  final double estimate;
  final OptionalDouble threshold;
  final Optional<Assessment.Observation> observed;
  final List<Finding> findings = new ArrayList<>();

  Examination(Baseline source, Frame rows, Crew crew) {
    this.source = source;
    Settings settings = source.settings;
    targetRows = rows.size();
    target = source.task.read(rows);
    shift =
        new Comparison(
            settings.solver,
            source.table,
            source.shuffle(rows, List.of()),
            source.features,
            settings.axes,
            settings.seed,
            crew.stage(0, 0.45));
    double[] risks = source.risks.risks();
    RiskEstimate guess =
        RiskEstimate.of(
            shift.features(source.task.outputs().stream().filter(rows::has).toList()),
            risks,
            shift.overlap().weights(),
            settings.seed,
            crew.stage(0.45, 0.7));
    OrderedAverage average = new OrderedAverage(shift.ranking(), risks, source.highest);
    fitted = average.fitted();
    upperBound =
        guard(average.upperBound(settings.confidence, settings.seed, crew.stage(0.7, 1)), guess);
    estimate = Math.max(source.risks.minRisk(), Math.min(upperBound, guess.value()));
    findings.addAll(shift.findings());
    findings.addAll(source.findings());
    threshold =
        settings.alpha == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(calibrate(settings.alpha));
    observed = observe();
  }

  /**
   * A classifier can overlook a small shift in a feature that decides the risk, and so can a stated
   * order. The model of the risk sees that one, so the bound is at least that model's own.
   */
  private double guard(double bound, RiskEstimate guess) {
    double errors = -Math.sqrt(2) * InverseErfc.value(2 * source.settings.confidence);
    return Math.min(source.highest, Math.max(bound, guess.unshrunk() + errors * guess.error()));
  }

  private double calibrate(double alpha) {
    double[] scores =
        IntStream.range(0, source.table.size())
            .mapToDouble(source.outcomes::nonconformity)
            .toArray();
    double value = OrderedAverage.threshold(shift.ranking(), scores, alpha);
    if (Double.isInfinite(value)) {
      findings.add(
          Finding.caution(
              "No finite threshold misses at most %s of the target's rows, since too few source rows are like them. Every interval or label set is unlimited."
                  .formatted(Words.percent(alpha))));
    }
    return value;
  }

  private Optional<Assessment.Observation> observe() {
    int[] labelled =
        IntStream.range(0, targetRows).filter(row -> !Double.isNaN(target.risk(row))).toArray();
    if (labelled.length == 0) {
      return Optional.empty();
    }
    double[] risks = Arrays.stream(labelled).mapToDouble(target::risk).sorted().toArray();
    double mean = Arrays.stream(risks).map(risk -> risk / risks.length).sum();
    // A few labels understate their own spread, so it is taken to be at least the source's.
    double error =
        Math.max(spread(risks, mean), spread(source.risks.risks(), source.risks.meanRisk()))
            / Math.sqrt(risks.length);
    boolean refutes = mean - REFUTING * error > upperBound;
    if (refutes) {
      findings.add(
          0,
          new Finding(
              "The target's labels refute the bound: the mean loss of its %s is %s. The same features now lead to other outcomes, or the labelled rows are not typical."
                  .formatted(Words.count(risks.length, "labelled row"), Words.figure(mean)),
              true));
    }
    OptionalDouble coverage =
        threshold.stream()
            .map(
                limit ->
                    (double)
                            Arrays.stream(labelled)
                                .filter(row -> target.nonconformity(row) <= limit)
                                .count()
                        / labelled.length)
            .findFirst();
    return Optional.of(new Assessment.Observation(labelled.length, mean, coverage, refutes));
  }

  private static double spread(double[] values, double mean) {
    double unit = Arrays.stream(values).map(value -> Math.abs(value - mean)).max().orElseThrow();
    return unit == 0
        ? 0
        : unit
            * Math.sqrt(
                Arrays.stream(values)
                    .map(value -> (value - mean) / unit)
                    .map(gap -> gap * gap)
                    .average()
                    .orElseThrow());
  }

  Map<String, Assessment.Metric> metrics() {
    Map<String, Double> after =
        source.metrics.isEmpty() || shift.overlap().outsideShare() >= MOSTLY_OUTSIDE
            ? Map.of()
            : source.outcomes.metrics(
                Reweighting.toMean(shift.overlap().weights(), source.risks.risks(), estimate));
    Map<String, Assessment.Metric> metrics = new LinkedHashMap<>();
    source.metrics.forEach(
        (name, before) ->
            metrics.put(name, new Assessment.Metric(before, after.getOrDefault(name, Double.NaN))));
    return metrics;
  }
}
