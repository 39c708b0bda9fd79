package io.isodrl.assess.study;

import io.isodrl.assess.data.Crew;
import io.isodrl.assess.data.Frame;
import io.isodrl.assess.data.Sorting;
import io.isodrl.assess.shift.Comparison;
import io.isodrl.conformal.LeastSquares;
import io.isodrl.conformal.RobustCalibrator;
import io.isodrl.conformal.SplitConformal;
import io.isodrl.conformal.Threshold;
import io.isodrl.conformal.WeightedConformal;
import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Intervals around a linear model, for those who have no model of their own. Two fifths of the
 * source fit it, and the rest calibrates. The direction uses no response, so it uses every row.
 */
public final class IntervalStudy {
  private final Solver solver;
  private final Comparison shift;
  private final int[] targetOrder;
  private final double[] scores;
  private final double[] logRatios;

  /** For the target's rows after shuffling. An error is NaN where there is no response. */
  private final double[] predictions;

  private final double[] targetErrors;
  private final double[] targetLogRatios;

  /** Takes a source of at least five rows. Any of the target's responses may be missing. */
  public IntervalStudy(
      Solver solver,
      Frame source,
      Frame target,
      List<String> features,
      String response,
      long seed,
      Crew crew) {
    this.solver = solver;
    source.numbers(response, Double::isFinite, "is not finite");
    double[] answers = target.numbersIfAny(response, Double::isFinite, "is not finite");
    Frame from =
        source.select(
            source.shuffle(Stream.concat(features.stream(), Stream.of(response)).toList(), seed));
    targetOrder = target.shuffle(features, seed);
    Frame to = target.select(targetOrder);
    shift = new Comparison(solver, from, to, new Comparison.Options(features), seed, crew);
    double[][] rows = new DesignMatrix(from, to, features).rows();
    double[] responses = from.column(response).numbers();
    // Copies of a row stand together, so the parts take turns.
    int[] training = IntStream.range(0, from.size()).filter(IntervalStudy::trains).toArray();
    int[] calibration = IntStream.range(0, from.size()).filter(row -> !trains(row)).toArray();
    LeastSquares model =
        LeastSquares.fit(Rows.pick(rows, training), Sorting.pick(responses, training));
    scores =
        Arrays.stream(calibration)
            .mapToDouble(row -> Math.abs(responses[row] - model.predict(rows[row])))
            .toArray();
    logRatios = Sorting.pick(shift.scores(), calibration);
    predictions =
        Arrays.stream(rows, from.size(), rows.length).mapToDouble(model::predict).toArray();
    targetErrors = Sorting.pick(answers, targetOrder);
    Arrays.setAll(targetErrors, row -> Math.abs(targetErrors[row] - predictions[row]));
    targetLogRatios = Arrays.copyOfRange(shift.scores(), from.size(), rows.length);
  }

  private static boolean trains(int row) {
    return row % 5 == 1 || row % 5 == 3;
  }

  public Comparison shift() {
    return shift;
  }

  public int calibrationRows() {
    return scores.length;
  }

  /** Returns the predictions in the order of the target's rows. */
  public double[] predictions() {
    return Sorting.restore(predictions, targetOrder);
  }

  /** Returns the half width that survives every shift in a set that follows the direction. */
  public Threshold threshold(UncertaintySet set, double alpha) {
    return RobustCalibrator.of(solver, Order.byScore(logRatios), set).search(scores, alpha);
  }

  public int labelledRows() {
    return labelled().length;
  }

  private int[] labelled() {
    return IntStream.range(0, targetErrors.length)
        .filter(row -> !Double.isNaN(targetErrors[row]))
        .toArray();
  }

  /** Tests four methods on the target rows that have a response. It is empty if none has. */
  public Map<String, Residuals.Outcome> compare(UncertaintySet set, double alpha) {
    Map<String, Residuals.Outcome> outcomes = new LinkedHashMap<>();
    if (labelledRows() > 0) {
      WeightedConformal weighted = WeightedConformal.of(scores, logRatios);
      outcomes.put("CP", test(SplitConformal.threshold(scores, alpha)));
      outcomes.put("WCP", test(row -> weighted.threshold(targetLogRatios[row], alpha).value()));
      outcomes.put(
          "DRL", test(RobustCalibrator.of(solver, Order.none(), set).search(scores, alpha)));
      outcomes.put("iso-DRL", test(threshold(set, alpha)));
    }
    return outcomes;
  }

  private Residuals.Outcome test(Threshold threshold) {
    return test(row -> threshold.value());
  }

  private Residuals.Outcome test(IntToDoubleFunction thresholds) {
    int[] rows = labelled();
    return Residuals.Outcome.of(
        Sorting.pick(targetErrors, rows), k -> thresholds.applyAsDouble(rows[k]));
  }
}
