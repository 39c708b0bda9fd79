package io.isodrl.assess.outcome;

import io.isodrl.table.Column;
import java.util.List;
import java.util.Map;

/** One table's labels and predictions. A figure is NaN for a row that lacks either. */
public interface Outcomes {
  double risk(int row);

  /** Returns how far a row's label is from its prediction: what a threshold is compared with. */
  default double nonconformity(int row) {
    return risk(row);
  }

  /** Returns each metric by name, for weights on rows that all have a label. It may be NaN. */
  default Map<String, Double> metrics(double[] weights) {
    return Map.of();
  }

  /** Returns the columns of {@code Loss.ByRow} from which the metrics follow. */
  default List<Column> parts() {
    return List.of();
  }

  /** Returns the ends of the numbers that a threshold admits at a row. */
  default double[] interval(int row, double threshold) {
    throw new IllegalStateException("only a regression has intervals");
  }

  /** Returns the classes that a threshold admits at a row, likeliest first. */
  default List<String> labels(int row, double threshold) {
    throw new IllegalStateException("only a classification has label sets");
  }
}
