package io.isodrl.assess.outcome;

import io.isodrl.arrays.Vectors;
import io.isodrl.assess.data.Columns;
import io.isodrl.table.Column;
import io.isodrl.table.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A model that predicts a number.
 *
 * @param label the column of true values
 * @param prediction the column of predicted ones
 * @param squared whether the loss is the squared error, and not the absolute one
 * @param scale a column that divides the errors for intervals, and leaves the loss alone
 */
public record Regression(String label, String prediction, boolean squared, @Nullable String scale)
    implements Task {
  @Override
  public String loss() {
    return squared ? "squared error" : "absolute error";
  }

  @Override
  public List<String> outputs() {
    return scale == null ? List.of(prediction) : List.of(prediction, scale);
  }

  @Override
  public Outcomes read(Table table) {
    double[] predictions = Columns.finiteIfAny(table, prediction);
    double[] errors = Columns.finiteIfAny(table, label);
    Arrays.setAll(errors, row -> Math.abs(errors[row] - predictions[row]));
    String problem = "is not positive and finite, as a scale must be";
    DoublePredicate isSize = size -> size > 0 && Double.isFinite(size);
    double[] scales = scale == null ? null : Columns.numbersIfAny(table, scale, isSize, problem);
    return new Errors(predictions, errors, squared, row -> scales == null ? 1 : scales[row]);
  }

  private record Errors(
      double[] predictions, double[] errors, boolean squared, IntToDoubleFunction scales)
      implements Outcomes {
    @Override
    public double risk(int row) {
      return squared ? errors[row] * errors[row] : errors[row];
    }

    @Override
    public double nonconformity(int row) {
      return errors[row] / scales.applyAsDouble(row);
    }

    @Override
    public Map<String, Double> metrics(double[] weights) {
      double unit = Vectors.unit(errors);
      double absolute = 0;
      double squares = 0;
      for (int row = 0; row < errors.length; row++) {
        double error = errors[row] / unit;
        absolute += weights[row] * error;
        squares += weights[row] * error * error;
      }
      double total = Vectors.sum(weights);
      Map<String, Double> metrics = new LinkedHashMap<>();
      metrics.put("mae", unit * (absolute / total));
      metrics.put("rmse", unit * Math.sqrt(squares / total));
      return metrics;
    }

    @Override
    public List<Column> parts() {
      return List.of(Column.of("error", Column.Kind.NUMBERS, errors));
    }

    @Override
    public double[] interval(int row, double threshold) {
      double reach = threshold * scales.applyAsDouble(row);
      return new double[] {predictions[row] - reach, predictions[row] + reach};
    }
  }
}
