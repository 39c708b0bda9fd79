package io.isodrl.assess.labels;

import io.isodrl.assess.Assessment.Checked;
import io.isodrl.assess.labels.Labels.Cover;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Decides, period by period, which rows the labels that came with a target speak for. Labels arrive
 * late, so they are no random sample of the whole. They are taken for one of their own period, or
 * of all the periods that have only a few.
 */
final class GivenLabels {
  /**
   * Periods in a row that have no label, where so many were to be expected, had no chance of one.
   */
  private static final double EXPECTED = 5;

  private GivenLabels() {}

  /**
   * Changes the covers and chances of the rows that no file speaks for. In a sample, a row counts
   * by its weight.
   */
  static void settle(Labels labels, int[] periods, IntToDoubleFunction weights) {
    int count = Arrays.stream(periods).max().orElseThrow() + 1;
    double[] rows = new double[count];
    double[] labelled = new double[count];
    for (int row = 0; row < periods.length; row++) {
      if (labels.covers()[row] == Cover.GIVEN) {
        rows[periods[row]] += weights.applyAsDouble(row);
        labelled[periods[row]] += labels.has(row) ? weights.applyAsDouble(row) : 0;
      }
    }
    double[] chances = chances(rows, labelled);
    for (int row = 0; row < periods.length; row++) {
      if (labels.covers()[row] == Cover.GIVEN) {
        double chance = chances[periods[row]];
        labels.chances()[row] = chance;
        labels.covers()[row] = chance == 0 ? Cover.NONE : chance == 1 ? Cover.ITSELF : Cover.GIVEN;
      }
    }
  }

  private static double[] chances(double[] rows, double[] labelled) {
    double usual = Arrays.stream(labelled).sum() / Math.max(1, Arrays.stream(rows).sum());
    boolean[] isSparse = new boolean[rows.length];
    double sparseRows = 0;
    double sparseLabels = 0;
    for (int from = 0, to = 1; from < rows.length; from = to++) {
      while (to < rows.length && labelled[from] == 0 && labelled[to] == 0) {
        to++;
      }
      double size = Arrays.stream(rows, from, to).sum();
      boolean hasFew =
          labelled[from] == 0
              ? usual * size < EXPECTED
              : labelled[from] < Math.min(size, Checked.MIN_ROWS);
      Arrays.fill(isSparse, from, to, hasFew);
      sparseRows += hasFew ? size : 0;
      sparseLabels += hasFew ? labelled[from] : 0;
    }
    double[] chances = new double[rows.length];
    for (int k = 0; k < chances.length; k++) {
      chances[k] =
          isSparse[k]
              ? sparseLabels / Math.max(1, sparseRows)
              : labelled[k] / Math.max(1.0, rows[k]);
    }
    return chances;
  }
}
