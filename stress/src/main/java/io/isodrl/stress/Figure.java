package io.isodrl.stress;

import io.isodrl.arrays.Sorting;
import io.isodrl.assess.Assessment.Finding;
import io.isodrl.stress.search.Statistic;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A measure whose values have been read.
 *
 * @param measure what was asked for
 * @param title the figure in words
 * @param source where its values came from
 * @param columns one array, or a ratio's two
 * @param kind takes those and the rows' shares
 */
record Figure(
    Measure measure,
    String title,
    Source source,
    List<double[]> columns,
    BiFunction<List<double[]>, double[], Statistic> kind) {

  /**
   * Where values came from.
   *
   * @param outcomes the table's columns that are the outcome, and so no cause of it
   * @param isRate whether the figure lies from 0 to 1
   * @param denominator a ratio's, in words
   * @param findings what was odd about the labels and predictions
   */
  record Source(List<String> outcomes, boolean isRate, String denominator, List<Finding> findings) {
    static Source of(String... outcomes) {
      return new Source(List.of(outcomes), false, "", List.of());
    }

    Source over(String words) {
      return new Source(outcomes, isRate, words, findings);
    }
  }

  int size() {
    return columns.get(0).length;
  }

  Figure select(int[] rows) {
    List<double[]> picked = columns.stream().map(values -> Sorting.pick(values, rows)).toList();
    return new Figure(measure, title, source, picked, kind);
  }

  Statistic statistic(double[] shares) {
    return kind.apply(columns, shares);
  }

  /** Returns 1 if the highest value is the worst, and else −1. */
  int worstSign() {
    return measure.isHigherBetter() ? -1 : 1;
  }
}
