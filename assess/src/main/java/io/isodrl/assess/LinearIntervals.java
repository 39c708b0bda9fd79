package io.isodrl.assess;

import io.isodrl.arrays.Sorting;
import io.isodrl.arrays.Vectors;
import io.isodrl.assess.data.Columns;
import io.isodrl.assess.order.Overlap;
import io.isodrl.conformal.LeastSquares;
import io.isodrl.conformal.RobustCalibrator;
import io.isodrl.conformal.SplitConformal;
import io.isodrl.conformal.Threshold;
import io.isodrl.conformal.WeightedConformal;
import io.isodrl.solver.Order;
import io.isodrl.solver.Solver;
import io.isodrl.solver.UncertaintySet;
import io.isodrl.table.Table;
import io.isodrl.table.columns.Refusals;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Intervals around a linear model, for those who have no model of their own. Two fifths of the
 * source fit it, and the rest calibrates. The direction uses no label, so it uses every row.
 * Immutable.
 */
public final class LinearIntervals {
  /** The largest density ratio that {@link #radius} counts, and so the cap that goes with it. */
  public static final double CAP = Overlap.CAP;

  /**
   * How a method's intervals did on the target rows that have a label.
   *
   * @param coverage the share of those rows that they cover
   * @param width their mean width
   */
  public record Outcome(double coverage, double width) {}

  /** The calibration rows, or the target's after shuffling. An error is NaN without a label. */
  private record Scored(double[] predictions, double[] errors, double[] logRatios) {
    Scored select(int[] rows) {
      return new Scored(
          Sorting.pick(predictions, rows),
          Sorting.pick(errors, rows),
          Sorting.pick(logRatios, rows));
    }
  }

  private final Solver solver;
  private final FeatureShift shift;
  private final Scored held;
  private final Scored target;

  private LinearIntervals(Solver solver, FeatureShift shift, Scored held, Scored target) {
    this.solver = solver;
    this.shift = shift;
    this.held = held;
    this.target = target;
  }

  static LinearIntervals of(Settings settings, Table source, Table target, String label) {
    if (settings.features.contains(label)) {
      throw new IllegalArgumentException("the label cannot be one of the features.");
    }
    Refusals.finite(source, label);
    double[] answers = Columns.finiteIfAny(target, label);
    FeatureShift shift = FeatureShift.of(settings, source, target, List.of(label));
    Table from = shift.source();
    double[][] rows = shift.design().rows();
    double[] labels =
        Sorting.join(from.column(label).numbers(), Sorting.pick(answers, shift.targetOrder()));
    // Copies of a row stand together, so the parts take turns.
    int[] training = IntStream.range(0, from.size()).filter(LinearIntervals::trains).toArray();
    int[] calibration = IntStream.range(0, from.size()).filter(row -> !trains(row)).toArray();
    LeastSquares model =
        LeastSquares.fit(Sorting.pick(rows, training), Sorting.pick(labels, training));
    double[] guesses = Arrays.stream(rows).mapToDouble(model::predict).toArray();
    double[] errors = Vectors.of(rows.length, row -> Math.abs(labels[row] - guesses[row]));
    Scored all = new Scored(guesses, errors, shift.comparison().scores());
    int[] ofTarget = IntStream.range(from.size(), rows.length).toArray();
    return new LinearIntervals(
        settings.solver, shift, all.select(calibration), all.select(ofTarget));
  }

  private static boolean trains(int row) {
    return row % 5 == 1 || row % 5 == 3;
  }

  /** Returns the columns that were compared. */
  public List<String> features() {
    return shift.features();
  }

  /** Returns the features that tell the tables apart, each by itself. */
  public List<String> telltales() {
    return shift.comparison().telltales();
  }

  /** Returns what is odd about the tables. */
  public List<Assessment.Finding> findings() {
    return shift.findings();
  }

  /** Returns the estimated KL divergence of the target from the source. */
  public double radius() {
    return shift.comparison().overlap().radius();
  }

  /** Returns how many of the source's rows calibrate. */
  public int calibrationRows() {
    return held.errors.length;
  }

  /** Returns the predictions in the order of the target's rows. */
  public double[] predictions() {
    return Sorting.restore(target.predictions, shift.targetOrder());
  }

  /** Returns the half width that survives every shift in a set that follows the direction. */
  public Threshold threshold(UncertaintySet set, double alpha) {
    return RobustCalibrator.of(solver, Order.byScore(held.logRatios), set)
        .search(held.errors, alpha);
  }

  /** Returns how many of the target's rows have a label. */
  public int labelledRows() {
    return labelled().length;
  }

  private int[] labelled() {
    return IntStream.range(0, target.errors.length)
        .filter(row -> !Double.isNaN(target.errors[row]))
        .toArray();
  }

  /**
   * Tests "CP", "WCP", "DRL" and "iso-DRL" on the target rows that have a label. It is empty if
   * none has.
   */
  public Map<String, Outcome> compare(UncertaintySet set, double alpha) {
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    if (labelledRows() > 0) {
      WeightedConformal weighted = WeightedConformal.of(held.errors, held.logRatios);
      outcomes.put("CP", test(SplitConformal.threshold(held.errors, alpha)));
      outcomes.put("WCP", test(row -> weighted.threshold(target.logRatios[row], alpha).value()));
      outcomes.put(
          "DRL", test(RobustCalibrator.of(solver, Order.none(), set).search(held.errors, alpha)));
      outcomes.put("iso-DRL", test(threshold(set, alpha)));
    }
    return outcomes;
  }

  private Outcome test(Threshold threshold) {
    return test(row -> threshold.value());
  }

  private Outcome test(IntToDoubleFunction thresholds) {
    int[] rows = labelled();
    double covered = 0;
    double widths = 0;
    for (int row : rows) {
      double threshold = thresholds.applyAsDouble(row);
      covered += target.errors[row] <= threshold ? 1 : 0;
      widths += 2 * threshold;
    }
    return new Outcome(covered / rows.length, widths / rows.length);
  }
}
